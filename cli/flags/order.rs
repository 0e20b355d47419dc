//! The values of `--order`.

use clap::ValueEnum;
use zariski_algebra::text;

#[derive(Clone, Copy, ValueEnum)]
pub enum NamedOrder {
    #[value(alias = "lp")]
    Lex,
    #[value(aliases = ["dp", "degrevlex"])]
    Grevlex,
    #[value(aliases = ["Dp", "grlex"])]
    Deglex,
    /// As declared
    Ring,
}

impl From<NamedOrder> for text::NamedOrder {
    fn from(order: NamedOrder) -> text::NamedOrder {
        match order {
            NamedOrder::Lex => text::NamedOrder::Lex,
            NamedOrder::Grevlex => text::NamedOrder::Grevlex,
            NamedOrder::Deglex => text::NamedOrder::Deglex,
            NamedOrder::Ring => text::NamedOrder::Ring,
        }
    }
}
