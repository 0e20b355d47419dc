"""Prints a Rust crate that compiles only while every public item of a release keeps its signature.

The arguments are rustdoc's JSON files (format 57) of the release's libraries; CONTRIBUTING.md has the commands.
Each function is called, each field read, each open type built, each closed enum matched, and each trait implemented.
"""

import json
import re
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

Json = Any
Definition = tuple[str, ...]

HEADER = """\
//! A use of every public item of a release, written by `scripts/interface.py`. It is compiled, never run.
//!
//! If it stops compiling, so do the programs of users. Mend the library, and leave this file as it is.

#![allow(warnings, clippy::all)]
#![cfg_attr(rustfmt, rustfmt_skip)]
"""
PRELUDE = {"Box", "Clone", "Copy", "Default", "Eq", "Fn", "FnMut", "FnOnce", "From", "Into", "IntoIterator", "Iterator"}
PRELUDE |= {"Option", "Ord", "PartialEq", "PartialOrd", "Send", "Sized", "String", "Sync", "Unpin", "Vec"}
STANDARD = {"core": "std", "alloc": "std", "serde_core": "serde"}
# No program can name these in a bound.
UNSTABLE = {"Drop", "Freeze", "StructuralPartialEq", "UnsafeUnpin"}
NO_GENERICS: Json = {"params": [], "where_predicates": []}


class Unnameable(Exception):
    """A type of a signature is public, and has no public path."""


def tagged(value: Json) -> tuple[str, Json]:
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: Iterable[str]) -> str:
    text = ", ".join(parts)
    return f"<{text}>" if text else ""


class Crate:
    def __init__(self, path: Path) -> None:
        self.json: Json = json.loads(path.read_text())
        self.name: str = self.item(self.json["root"])["name"]
        self.alias = self.name.removeprefix("zariski_")

    def item(self, number: int) -> Json:
        return self.json["index"].get(str(number))

    def definition(self, number: int) -> Definition:
        return tuple(self.json["paths"][str(number)]["path"])

    def exports(self) -> Iterator[tuple[str, int]]:
        """Every public path with its item, the short paths first."""
        modules = deque([(self.alias, self.item(self.json["root"]))])
        while modules:
            prefix, module = modules.popleft()
            for number in module["inner"]["module"]["items"]:
                name = self.item(number)["name"]
                if export := self.item(number)["inner"].get("use"):
                    assert not export["is_glob"]
                    name = export["name"]
                    number = export["id"]
                yield f"{prefix}::{name}", number
                if "module" in (self.item(number) or {}).get("inner", {}):
                    modules.append((f"{prefix}::{name}", self.item(number)))


@dataclass(frozen=True)
class Printer:
    """Types and bounds, as another crate writes them."""

    crate: Crate
    public: dict[Definition, str]
    self_type: str = "Self"
    elided: str | None = None

    def path(self, path: Json) -> str:
        definition = self.crate.definition(path["id"])
        if definition in self.public:
            name = self.public[definition]
        elif definition[0].startswith("zariski"):
            raise Unnameable
        elif definition[-1] in PRELUDE or definition[1:] == ("result", "Result"):
            name = definition[-1]
        else:
            name = "::".join([STANDARD.get(definition[0], definition[0]), *definition[1:-1][:1], definition[-1]])
        return name + self.arguments(path["args"])

    def lifetime(self, name: str | None) -> str | None:
        return self.elided if self.elided and name in (None, "'_") else name

    def arguments(self, arguments: Json) -> str:
        if arguments is None:
            return ""
        kind, inner = tagged(arguments)
        if kind == "parenthesized":
            own = replace(self, elided=None)
            output = f" -> {own.type(inner['output'])}" if inner["output"] else ""
            return f"({', '.join(map(own.type, inner['inputs']))}){output}"
        parts = []
        for kind, value in map(tagged, inner["args"]):
            parts.append(
                self.type(value) if kind == "type" else value["expr"] if kind == "const" else str(self.lifetime(value))
            )
        for constraint in inner["constraints"]:
            kind, value = tagged(constraint["binding"])
            bound = f" = {self.type(value['type'])}" if kind == "equality" else f": {self.bounds(value)}"
            parts.append(constraint["name"] + bound)
        return angled(parts)

    def bounds(self, bounds: Json) -> str:
        parts = []
        for kind, value in map(tagged, bounds):
            if kind == "trait_bound":
                binder = angled(parameter["name"] for parameter in value["generic_params"])
                prefix = "?" if value["modifier"] == "maybe" else f"for{binder} " if binder else ""
                parts.append(prefix + self.path(value["trait"]))
            elif kind == "outlives":
                parts.append(str(self.lifetime(value)))
        return " + ".join(parts)

    def type(self, type_: Json) -> str:
        kind, inner = tagged(type_)
        match kind:
            case "resolved_path":
                return self.path(inner)
            case "generic" | "primitive":
                return self.self_type if inner == "Self" else str(inner)
            case "tuple":
                return f"({', '.join(map(self.type, inner))}{',' * (len(inner) == 1)})"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "borrowed_ref":
                lifetime = self.lifetime(inner["lifetime"])
                target = self.type(inner["type"])
                target = f"({target})" if " + " in target and target.startswith(("dyn", "impl")) else target
                return f"&{lifetime + ' ' if lifetime else ''}{'mut ' * inner['is_mutable']}{target}"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                lifetimes = [str(self.lifetime(inner["lifetime"]))] if inner["lifetime"] else []
                return "dyn " + " + ".join([self.path(bound["trait"]) for bound in inner["traits"]] + lifetimes)
            case "qualified_path":
                return f"<{self.type(inner['self_type'])} as {self.path(inner['trait'])}>::{inner['name']}"
        raise NotImplementedError(kind)

    def generics(self, *lists: Json) -> tuple[list[str], list[str]]:
        """The declarations of the parameters, lifetimes first, and all their bounds as predicates."""
        parameters = []
        predicates = []
        for parameter in (parameter for generics in lists for parameter in generics["params"]):
            name = parameter["name"]
            kind, inner = tagged(parameter["kind"])
            if inner.get("is_synthetic") or name == "'_":
                continue
            parameters.append(f"const {name}: {self.type(inner['type'])}" if kind == "const" else name)
            if bounds := self.bounds(inner.get("bounds", [])) or " + ".join(inner.get("outlives", [])):
                predicates.append(f"{name}: {bounds}")
        for generics in lists:
            for predicate in (predicate["bound_predicate"] for predicate in generics["where_predicates"]):
                predicates.append(f"{self.type(predicate['type'])}: {self.bounds(predicate['bounds'])}")
        return sorted(parameters, key=lambda name: not name.startswith("'")), predicates


def names(parameters: Iterable[str]) -> list[str]:
    return [parameter.removeprefix("const ").partition(":")[0] for parameter in parameters]


def where(predicates: list[str]) -> str:
    return f" where {', '.join(predicates)}" if predicates else ""


def check(generics: tuple[list[str], list[str]], inputs: Iterable[str], output: str, body: str) -> str:
    """A function, whose name is chosen later."""
    arguments = ", ".join(f"a{place}: {type_}" for place, type_ in enumerate(inputs))
    arrow = f" -> {output}" if output else ""
    return f"fn NAME{angled(generics[0])}({arguments}){arrow}{where(generics[1])} {{ {body} }}"


def call(printer: Printer, path: str, function: Json, outer: Json = NO_GENERICS) -> str:
    signature = function["sig"]
    parameters, predicates = printer.generics(outer, function["generics"])
    inputs = [printer.type(type_) for _, type_ in signature["inputs"]]
    receiver = signature["inputs"][0][1].get("borrowed_ref") if inputs and signature["inputs"][0][0] == "self" else None
    returning = printer
    # What a method returns borrows from its receiver, which is an ordinary argument here.
    if receiver and not receiver["lifetime"] and signature["output"]:
        returning = replace(printer, elided="'s")
        parameters.insert(0, "'s")
        inputs[0] = "&'s " + inputs[0][1:]
    explicit = angled(name for name in names(printer.generics(function["generics"])[0]) if not name.startswith("'"))
    body = f"{path}{explicit and '::'}{explicit}({', '.join(f'a{place}' for place in range(len(inputs)))})"
    try:
        output = returning.type(signature["output"]) if signature["output"] else ""
    except Unnameable:
        output = ""
        body += ";"
    return ("const " if function["header"]["is_const"] else "") + check((parameters, predicates), inputs, output, body)


def fields(printer: Printer, shape: Json) -> tuple[dict[str, str], bool]:
    """The types of the public fields of a struct or variant, and whether those are all."""
    kind, inner = tagged(shape)
    numbers = [] if inner is None else inner if kind == "tuple" else inner["fields"]
    items = [printer.crate.item(number) for number in numbers if number is not None]
    is_open = None not in numbers and not (isinstance(inner, dict) and inner["has_stripped_fields"])
    return {item["name"]: printer.type(item["inner"]["struct_field"]) for item in items}, is_open


def construction(printer: Printer, generics: Json, path: str, item: Json) -> Iterator[str]:
    shape = tagged(item["inner"])[1]["kind"]
    types, is_open = fields(printer, shape)
    if is_open and "non_exhaustive" not in item["attrs"]:
        values = [f"a{place}" for place in range(len(types))]
        named = ", ".join(f"{name}: {value}" for name, value in zip(types, values, strict=True))
        literal = f"({', '.join(values)})" if tagged(shape)[0] == "tuple" else f" {{ {named} }}" * bool(types)
        yield check(printer.generics(generics), types.values(), printer.self_type, path + literal)


def implementations(printer: Printer, numbers: list[int]) -> Iterator[str]:
    crate = printer.crate
    plain: dict[str, list[str]] = {}
    for block in (crate.item(number)["inner"]["impl"] for number in numbers):
        trait = block["trait"]
        if block["blanket_impl"] or block["is_negative"] or trait and crate.definition(trait["id"])[-1] in UNSTABLE:
            continue
        own = replace(printer, self_type=printer.type(block["for"]))
        if trait is None:
            for item in map(crate.item, block["items"]):
                kind, inner = tagged(item["inner"])
                path = f"<{own.self_type}>::{item['name']}"
                yield call(own, path, inner, block["generics"]) if kind == "function" else constant(own, path, inner)
            continue
        try:
            bound = own.path(trait)
            parameters, predicates = own.generics(block["generics"])
        except Unnameable:
            continue
        if parameters == ["'de"]:
            bound = "serde::de::DeserializeOwned"
            parameters = []
        if parameters:
            condition = where([*predicates, f"{own.self_type}: {bound}"])
            body = f"fn holds{angled(parameters)}(){condition} {{}} holds::{angled(names(parameters))}()"
            yield check((parameters, predicates), [], "", body)
        else:
            plain.setdefault(own.self_type, []).append(bound)
    for type_, bounds in plain.items():
        # The compiler refuses a bound without parameters that does not hold.
        predicate = f"{type_}: {' + '.join(sorted(bounds))}".replace("&", "&'static ").replace("'_", "'static")
        yield check(([], [predicate]), [], "", "")


def constant(printer: Printer, path: str, inner: Json) -> str:
    return f"const _: {printer.type(inner['type'])} = {path};"


def trait_uses(printer: Printer, path: str, trait: Json) -> Iterator[str]:
    """Calls all methods of any implementation, and gives another that has only the required items."""
    caller = replace(printer, self_type="Any")
    required = []
    for item in map(printer.crate.item, trait["items"]):
        name = item["name"]
        kind, inner = tagged(item["inner"])
        inherited = f"<Any as {path}>::{name}"
        if kind == "assoc_type":
            required.append(f"type {name} = {inherited};")
        elif kind == "assoc_const":
            type_ = replace(printer, elided="'static").type(inner["type"])
            required.append(f"const {name}: {type_} = {inherited};")
        else:
            bound = {"trait_bound": {"trait": trait["path"], "generic_params": [], "modifier": "none"}}
            outer = {"params": [{"name": "Any", "kind": {"type": {"bounds": [bound]}}}], "where_predicates": []}
            yield call(caller, inherited, inner, outer)
            if not inner["has_body"]:
                parameters, predicates = printer.generics(inner["generics"])
                inputs = (
                    f"{'self' if own == 'self' else '_'}: {printer.type(type_)}"
                    for own, type_ in inner["sig"]["inputs"]
                )
                arrow = f" -> {printer.type(inner['sig']['output'])}" if inner["sig"]["output"] else ""
                required.append(
                    f"fn {name}{angled(parameters)}({', '.join(inputs)}){arrow}{where(predicates)} {{ loop {{}} }}"
                )
    condition = where([f"Self: {printer.bounds(trait['bounds'])}"] if trait["bounds"] else [])
    yield check(
        ([], []),
        [],
        "",
        f"struct Own<Any>(Any); impl<Any: {path}> {path} for Own<Any>{condition} {{ {' '.join(required)} }}",
    )
    if trait["is_dyn_compatible"] and not any(item.startswith("type") for item in required):
        yield check(([], []), [f"&dyn {path}"], "", "")


def uses(printer: Printer, path: str, item: Json) -> Iterator[str]:
    kind, inner = tagged(item["inner"])
    if kind == "function":
        yield call(printer, path, inner)
    elif kind == "constant":
        yield constant(printer, path, inner)
    elif kind == "trait":
        yield from trait_uses(printer, path, inner | {"path": {"id": item["id"], "args": None}})
    elif kind != "module":
        generics = printer.generics(inner["generics"])
        printer = replace(printer, self_type=path + angled(names(generics[0])))
        if kind == "type_alias":
            target = printer.type(inner["type"])
            # An alias need not declare the bounds that its projections need.
            bounds = [f"{name}: {trait}" for name, trait in re.findall(r"<(\w+) as ([\w:]+)>", target)]
            yield check((generics[0], bounds), [f"Box<{printer.self_type}>"], f"Box<{target}>", "a0")
            return
        if kind == "struct":
            for name, type_ in fields(printer, inner["kind"])[0].items():
                yield check(generics, [f"&mut {printer.self_type}", type_], "", f"a0.{name} = a1")
            yield from construction(printer, inner["generics"], path, item)
        else:
            variants = [printer.crate.item(number) for number in inner["variants"]]
            for variant in variants:
                yield from construction(printer, inner["generics"], f"{path}::{variant['name']}", variant)
            arms = [f"{path}::{variant['name']} {{ .. }}" for variant in variants] + ["_"] * (
                "non_exhaustive" in item["attrs"]
            )
            yield check(generics, [printer.self_type], "", f"match a0 {{ {' | '.join(arms)} => {{}} }}")
        yield from implementations(printer, inner["impls"])


def main(files: list[str]) -> None:
    crates = [Crate(Path(file)) for file in files]
    public: dict[Definition, str] = {}
    for crate in crates:
        for path, number in crate.exports():
            public.setdefault(crate.definition(number), path)
    print(HEADER)
    seen: dict[str, None] = {}
    for crate in crates:
        seen[f"use {crate.name} as {crate.alias};"] = None
        for path, number in crate.exports():
            seen[f"use {path} as _;"] = None
            if public[crate.definition(number)] == path:
                seen |= dict.fromkeys(uses(Printer(crate, public), path, crate.item(number)))
    for place, line in enumerate(seen):
        print(line.replace("fn NAME", f"fn f{place}", 1))


if __name__ == "__main__":
    main(sys.argv[1:])
