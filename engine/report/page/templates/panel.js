// Texts, numbers and tables beside the page's map. Every text is set as text, and never as markup.
const byId = id => document.getElementById(id);
const said = text => typeof text == "string" ? text : text[document.documentElement.lang];

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text != null) element.textContent = said(text);
  if (className) element.className = className;
  return element;
}

function written(value, decimals) {
  if (value == null) return "–";
  const text = (value + 0).toLocaleString("en-US", {minimumFractionDigits: decimals, maximumFractionDigits: decimals});
  const signs = {".": "٫", ",": "٬", "-": "−"};
  return document.documentElement.lang == "fa" ? text.replace(/./g, letter => signs[letter] || "۰۱۲۳۴۵۶۷۸۹"[letter]) : text;
}

const valueOf = (column, value) => column.classes && value != null ? said(column.classes[value]) : written(value, column.decimals);

// A name without its spaces, half-spaces and vowel signs, in Persian letters and Latin digits.
function folded(name) {
  const alike = {"ي": "ی", "ى": "ی", "ك": "ک", "ة": "ه", "ۀ": "ه", "ە": "ه"};
  return name.normalize("NFKD").toLowerCase().replace(/[\s\p{Cf}\p{Mn}\u0640]/gu, "")
    .replace(/[يىكةۀە]/g, letter => alike[letter]).replace(/[٠-٩۰-۹]/g, digit => digit.charCodeAt(0) % 16);
}

function addChart(panel, values, steps, column) {
  const known = values.filter(value => value != null), high = Math.max(0, ...known), low = Math.min(0, ...known);
  if (!(high > low)) return;
  add(panel, "small", column.name);
  const chart = add(panel, "div", null, "bars");
  values.forEach((value, step) => {
    const slot = Object.assign(add(chart, "span"), {title: `${said(steps[step])}: ${written(value, column.decimals)}`});
    if (value == null) return;
    Object.assign(add(slot, "i").style, {
      top: `${100 * (high - Math.max(value, 0)) / (high - low)}%`, height: `${100 * Math.abs(value) / (high - low)}%`,
    });
  });
  const ends = add(panel, "div", null, "ends");
  [steps[0], steps[steps.length - 1]].forEach(step => add(ends, "bdi", step));
}

function addTable(panel, table, place, shown) {
  const length = table.steps.length || 1, own = column => column.values.slice(place * length, (place + 1) * length);
  const columns = table.columns.filter(column => own(column).some(value => value != null));
  if (!columns.length) return;
  add(panel, "h4", table.title);
  const numeric = columns.filter(column => column.decimals != null);
  const charted = numeric.find(one => one === shown) || numeric.find(one => one.isDepth) || numeric[0];
  if (length > 2 && charted) addChart(panel, own(charted), table.steps, charted);
  const grid = add(add(panel, "div", null, "scroll"), "table"), body = add(grid, "tbody");
  const cell = (row, column, step) =>
    add(row, "td", valueOf(column, own(column)[step]), column.decimals == null ? "" : "number");
  if (!table.steps.length) {
    for (const column of columns) {
      const row = add(body, "tr");
      add(row, "th", column.name);
      cell(row, column, 0);
    }
    return;
  }
  const head = add(grid.createTHead(), "tr");
  ["", ...columns.map(column => column.name)].forEach(name => add(head, "th", name));
  table.steps.forEach((name, step) => {
    const row = add(body, "tr");
    add(row, "th", name);
    columns.forEach(column => cell(row, column, step));
  });
}
