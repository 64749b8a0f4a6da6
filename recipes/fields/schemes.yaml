# The fields by their plain or scheme. Without that attribute they are one.
include: [area]

parameters:
  fields.scheme_field:
    doc: The attribute that names each field's plain, district or scheme
    label: {en: Scheme attribute, fa: فیلد دشت یا شبکه آبیاری}

labels:
  scheme: {en: Plain or scheme, fa: دشت یا شبکه, names: true}
  scheme.all: {en: All the fields, fa: همه قطعات}

nodes:
  field_scheme: {switch: fields.scheme_field, cases: {given: {source: vector.text, features: field_polygons, column: "${fields.scheme_field}"}, unset: field_area}}
  in_scheme: {unit: "1", op: groups.members, names: field_scheme, dim: scheme}
