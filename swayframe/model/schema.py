"""The JSON Schema of a model file, for editors. It holds the usual spellings; the reader accepts more."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from swayframe.model.model import Model
from swayframe.version import FORMAT

# Pydantic leaves its own names on a limit that wraps "number or text". Our unions' branches overlap.
_RENAMED = {
    "gt": "exclusiveMinimum",
    "ge": "minimum",
    "lt": "exclusiveMaximum",
    "le": "maximum",
    "oneOf": "anyOf",
}


class _Generator(GenerateJsonSchema):
    ignored_warning_kinds = {"skipped-choice", "non-serializable-default"}  # noqa: RUF012

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _standard(part: Any) -> Any:
    if isinstance(part, dict):
        return {_RENAMED.get(key, key): _standard(value) for key, value in part.items()}
    return [_standard(each) for each in part] if isinstance(part, list) else part


def _designated(tables: dict[str, Any]) -> dict[str, Any]:
    keys = tables["Pipe"]["properties"] | tables["ISection"]["properties"] | tables["Box"]["properties"]
    name = {"type": "string", "pattern": "[0-9０-９]"}
    return {
        "description": "A section by name, such as H-400x200x8x13 or IPE 300, in place of its sizes.",
        "type": "object",
        "properties": keys | {"shape": {"type": "string"}, "designation": name},
        "additionalProperties": False,
        "required": ["material"],
        "anyOf": [{"required": ["designation"]}, {"required": ["shape"], "properties": {"shape": name}}],
    }


def json_schema() -> dict[str, Any]:
    schema = _standard(Model.model_json_schema(schema_generator=_Generator))
    tables, keys = schema["$defs"], schema["properties"]
    shapes = keys["sections"]["additionalProperties"]["anyOf"]
    for shape in shapes:
        tables[shape["$ref"].rpartition("/")[2]]["required"].append("shape")
    tables["Material"]["anyOf"] = [{"required": tables["Material"].pop("required")}, {"required": ["grade"]}]
    tables["Designated"] = _designated(tables)
    shapes.append({"$ref": "#/$defs/Designated"})
    for key in ("vary", "sample"):  # TOML reads a dotted key without quotes as tables within tables
        entries = tables["Sweep"]["properties"][key]
        within = {"$ref": f"#/$defs/Sweep/properties/{key}"}
        entries["additionalProperties"] = {"anyOf": [entries["additionalProperties"], within]}
    keys["members"]["maxProperties"] = (
        keys["members"].pop("maxLength", None) or keys["members"]["maxProperties"]
    )
    keys |= {"$schema": {"type": "string"}, "format": {"const": FORMAT, "default": FORMAT}}
    heading = {"title": "swayframe model", "description": "A plane steel frame with its loads."}
    return {"$schema": _Generator.schema_dialect, **schema, **heading}
