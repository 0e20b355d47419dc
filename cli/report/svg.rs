//! Drawings in SVG. All text passes through [`escaped`].

use std::fmt;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

pub const WIDTH: f64 = 720.0;
/// The height of a picture of a fan.
pub const SIDE: f64 = 560.0;
pub const INK: &str = "#1c2330";
pub const ACCENT: &str = "#3c6fb5";
pub const FAINT: &str = "#c5cad3";
const ROW: f64 = 22.0;

pub type Point = [f64; 2];

/// As the text of an element or the value of an attribute.
pub fn escaped(text: &str) -> String {
    let printable = text.replace(|c: char| c.is_control() && !c.is_whitespace(), "\u{fffd}");
    html_escape::encode_quoted_attribute(&printable).into_owned()
}

/// Consecutive numbers get colours that lie far apart.
pub fn colour(number: usize) -> String {
    let hue = 0.58 + 0.381_966 * number as f64;
    let lightness = [0.72, 0.8, 0.64][number % 3];
    let channel = |shift: f64| (255.0 * (lightness + 0.19 * (std::f64::consts::TAU * (hue - shift)).cos())) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(1.0 / 3.0), channel(2.0 / 3.0))
}

pub struct Svg {
    size: Point,
    body: String,
}

fn path(points: &[Point]) -> String {
    points.iter().map(|[x, y]| format!("{x:.1},{y:.1} ")).collect()
}

impl Svg {
    pub fn new(width: f64, height: f64) -> Svg {
        Svg { size: [width, height], body: String::new() }
    }

    /// `title` is shown under the pointer.
    pub fn polygon(&mut self, corners: &[Point], fill: &str, opacity: f64, title: &str) {
        let style = format!(
            "fill=\"{fill}\" fill-opacity=\"{opacity}\" stroke=\"{INK}\" stroke-width=\".5\" stroke-linejoin=\"round\""
        );
        self.body +=
            &format!("<polygon points=\"{}\" {style}><title>{}</title></polygon>\n", path(corners), escaped(title));
    }

    /// A polygon without an outline.
    pub fn area(&mut self, corners: &[Point], fill: &str, opacity: f64, title: &str) {
        let style = format!("fill=\"{fill}\" fill-opacity=\"{opacity}\"");
        self.body +=
            &format!("<polygon points=\"{}\" {style}><title>{}</title></polygon>\n", path(corners), escaped(title));
    }

    /// A sample of a colour, whose left edge has its middle at the point.
    pub fn swatch(&mut self, [x, y]: Point, fill: &str, opacity: f64, title: &str) {
        let place = format!("x=\"{x:.1}\" y=\"{:.1}\" width=\"26\" height=\"14\"", y - 7.0);
        self.body += &format!(
            "<rect {place} fill=\"{fill}\" fill-opacity=\"{opacity}\"><title>{}</title></rect>\n",
            escaped(title)
        );
    }

    /// `class` lets a style sheet find the line.
    pub fn dashed_line(&mut self, ends: [Point; 2], stroke: &str, width: f64, dashes: &str, class: &str) {
        let style = format!("stroke=\"{stroke}\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\"");
        self.body += &format!("<polyline class=\"{class}\" points=\"{}\" {style}/>\n", path(&ends));
    }

    pub fn line(&mut self, points: &[Point], stroke: &str, width: f64) {
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{stroke}\" stroke-width=\"{width}\"/>\n",
            path(points)
        );
    }

    pub fn circle(&mut self, [x, y]: Point, radius: f64, fill: &str, title: &str) {
        let place = format!("cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\"");
        self.body += &format!(
            "<circle {place} fill=\"{fill}\" stroke=\"{INK}\" stroke-width=\".7\"><title>{}</title></circle>\n",
            escaped(title)
        );
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub fn text(&mut self, [x, y]: Point, anchor: &str, text: &str) {
        self.body +=
            &format!("<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\">{}</text>\n", y + 4.0, escaped(text));
    }

    /// A bar for each label, with its length and what is written beside it.
    pub fn bars(bars: &[(String, f64, String)]) -> Svg {
        let mut svg = Svg::new(WIDTH, ROW * bars.len() as f64 + 4.0);
        let longest = bars.iter().map(|bar| bar.1).fold(1e-9, f64::max);
        for (row, (label, length, remark)) in bars.iter().enumerate() {
            let y = ROW * (row as f64 + 0.5);
            let end = 171.0 + 300.0 * length / longest;
            svg.text([160.0, y], "end", &label.chars().take(24).collect::<String>());
            svg.polygon(&[[170.0, y - 7.0], [end, y - 7.0], [end, y + 7.0], [170.0, y + 7.0]], ACCENT, 0.8, label);
            svg.text([end + 8.0, y], "start", remark);
        }
        svg
    }

    /// The drawing as an address that can be saved.
    pub fn link(&self) -> String {
        const RESERVED: &AsciiSet = &CONTROLS.add(b'"').add(b'#').add(b'%').add(b'&').add(b'<').add(b'>');
        format!("data:image/svg+xml,{}", utf8_percent_encode(&self.to_string(), RESERVED))
    }
}

impl fmt::Display for Svg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [width, height] = self.size;
        let body = &self.body;
        write!(
            f,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" "
        )?;
        write!(f, "font-family=\"sans-serif\" font-size=\"12\" fill=\"{INK}\">\n{body}</svg>")
    }
}
