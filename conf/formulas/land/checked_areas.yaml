# Areas corrected for the map's errors, from a random sample within each mapped class (Olofsson and others, 2014).
# A study supplies mapped_area along `mapped`, checked_counts along `mapped` and `class`, and checked_legend.
#
#   W = a mapped class's share of the area A;  n = its samples;  q = the share of them found to be the class
#   (1) area = A Σ W q
#   (2) standard error = A √(Σ W² q (1 − q) / (n − 1))
node_units: {mapped_area: ha}

references:
  olofsson_2014: Olofsson and others (2014). Good practices for estimating area and assessing accuracy of land change. Remote Sensing of Environment 148. doi 10.1016/j.rse.2014.02.015.

nodes:
  stratum_code: {op: labels.rename, values: checked_legend, dim: class, to: mapped}
  is_own_class: {unit: "1", expr: checked_legend == stratum_code}
  checked_area: {doc: A, unit: ha, expr: "sum(mapped_area, over=mapped)"}
  stratum_weight: {doc: W, unit: "1", expr: mapped_area / checked_area}
  stratum_samples:
    doc: n
    unit: "1"
    expr: sum(checked_counts, over=class)
    require:
      - {that: stratum_samples >= 2 or stratum_weight < 0.001, otherwise: unchecked_class}
  found_share: {doc: q. A sliver with no sample is taken as mapped, unit: "1", expr: "first_valid(checked_counts / stratum_samples, is_own_class)"}
  share_variance: {unit: "1", expr: "stratum_weight**2 * found_share * (1 - found_share) / max(stratum_samples - 1, 1)"}
  corrected_area: {doc: (1), unit: ha, expr: "checked_area * sum(stratum_weight * found_share, over=mapped)", ref: olofsson_2014}
  corrected_margin: {doc: Half-width of its 95% interval (2), unit: ha, expr: "1.96 * checked_area * sqrt(sum(share_variance, over=mapped))"}
  rightly_mapped: {unit: ha, expr: "sum(mapped_area * found_share * is_own_class, over=mapped)"}
  map_accuracy: {doc: Share of the area that is mapped rightly, unit: "1", expr: "sum(rightly_mapped, over=class) / checked_area"}
  map_accuracy_margin: {unit: "1", expr: "1.96 * sqrt(sum(share_variance * is_own_class, over=[mapped, class]))"}
