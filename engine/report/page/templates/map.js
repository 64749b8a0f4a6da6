// The page's map. Its data are made by explorer.py. Every text is set as text, and never as markup.
(() => {
  "use strict";
  const byId = id => document.getElementById(id);
  const data = JSON.parse(byId("map-data").textContent), words = data.words;
  const layerList = byId("map-layer"), stepList = byId("map-step"), slider = byId("map-slider"), panel = byId("map-panel");
  const INK = "#1d2b36", CHOSEN = "#e02020", MOST_PATHS = 1000; // more polygons are drawn on a canvas

  function add(parent, tag, text, className) {
    const element = parent.appendChild(document.createElement(tag));
    if (text != null) element.textContent = text;
    if (className) element.className = className;
    return element;
  }

  function written(value, decimals) {
    if (value == null) return "–";
    if (decimals == null) return value;
    const text = (value + 0).toLocaleString("en-US", {minimumFractionDigits: decimals, maximumFractionDigits: decimals});
    const signs = {".": "٫", ",": "٬", "-": "−"};
    return data.persian ? text.replace(/./g, letter => signs[letter] || "۰۱۲۳۴۵۶۷۸۹"[letter]) : text;
  }

  function ringOf(changes) {
    const ring = [];
    for (let at = 0, y = 0, x = 0; at < changes.length; at += 2) {
      ring.push([(y += changes[at]) / data.scale, (x += changes[at + 1]) / data.scale]);
    }
    return ring;
  }

  byId("map").hidden = false;
  const count = data.sets.reduce((sum, set) => sum + set.shapes.length, 0);
  const map = L.map("map-view", {
    preferCanvas: count > MOST_PATHS, attributionControl: false, zoomControl: false, zoomSnap: 0.25, maxZoom: 20,
  });
  L.control.zoom({zoomInTitle: words.zoom_in, zoomOutTitle: words.zoom_out}).addTo(map);
  L.control.scale({imperial: false}).addTo(map);
  map.createPane("pictures").style.zIndex = 300;
  map.on("mousemove click", ({latlng: {lat, lng}}) => {
    byId("map-place").textContent =
      `${Math.abs(lat).toFixed(4)}°${lat < 0 ? "S" : "N"} ${Math.abs(lng).toFixed(4)}°${lng < 0 ? "W" : "E"}`;
  });

  const whole = L.latLngBounds([]);
  for (const set of data.sets) {
    const isOutline = !set.tables.length;
    set.zones = set.shapes.map((rings, place) => {
      const style = {color: INK, weight: isOutline ? 1.5 : 1, fill: !isOutline, fillOpacity: 0, interactive: !isOutline};
      const zone = L.polygon(rings.map(ringOf), {...style, smoothFactor: 0.5}).on("click", () => choose(set, place));
      if (rings.length) whole.extend(zone.getBounds());
      return zone;
    });
    const size = zone => {
      const box = zone.getBounds();
      return box.isValid() ? (box.getEast() - box.getWest()) * (box.getNorth() - box.getSouth()) : 0;
    };
    set.group = L.layerGroup(set.zones.map(zone => [size(zone), zone]).sort((a, b) => b[0] - a[0]).map(pair => pair[1]));
  }
  if (!whole.isValid()) data.overlays.forEach(overlay => whole.extend(overlay.bounds));
  const showAll = () => map.fitBounds(whole.isValid() ? whole : [[-60, -180], [75, 180]], {padding: [12, 12], animate: false});
  showAll();
  map.on("resize", showAll); // until the reader has used the map
  for (const use of ["pointerdown", "wheel", "keydown"]) byId("map").addEventListener(use, () => map.off("resize", showAll));
  data.sets.filter(set => !set.tables.length).forEach(set => set.group.addTo(map));

  // A layer is a numeric column of a table, or a map.
  const layers = [];
  function offer(title, listed) {
    if (!listed.length) return;
    const group = Object.assign(add(layerList, "optgroup"), {label: title});
    for (const layer of listed) add(group, "option", layer.name).value = layers.push(layer) - 1;
  }
  for (const set of data.sets) {
    for (const table of set.tables) {
      const columns = table.columns.filter(column => column.decimals != null && column.values.some(one => one != null));
      offer(table.title, columns.map(column => ({name: column.name, steps: table.steps, set, table, column})));
    }
  }
  offer(words.maps, data.overlays);

  let layer, picture, chosen, active = data.sets.find(set => set.tables.length);
  if (active) active.group.addTo(map);

  function scaleOf(column) {
    const known = Float64Array.from(column.values.filter(value => value != null)).sort();
    const cut = known.length > 200 ? Math.floor(known.length / 100) : 0, low = known[cut], high = known[known.length - 1 - cut];
    const far = Math.max(-low, high);
    return low < 0 ? {range: [-far, far], colours: data.ramps.change} : {range: [low, high], colours: data.ramps.depth};
  }

  function colourOf(value, {range: [low, high], colours}) {
    const at = Math.min(Math.max(high > low ? (value - low) / (high - low) : 0.5, 0), 1) * (colours.length - 1);
    const parts = [1, 3, 5].map(start => {
      const [a, b] = [Math.floor(at), Math.ceil(at)].map(stop => parseInt(colours[stop].slice(start, start + 2), 16));
      return Math.round(a + (b - a) * (at % 1));
    });
    return `rgb(${parts})`;
  }

  function showLegend() {
    const legend = byId("map-legend"), swatch = (colour, text) => {
      const entry = add(legend, "span");
      add(entry, "i").style.background = colour;
      add(entry, "bdi", text);
    };
    legend.replaceChildren();
    if (layer.range) {
      const [low, high] = layer.range, bar = add(legend, "span", null, "scale");
      const decimals = layer.column ? layer.column.decimals : high - low < 2 ? 2 : high - low < 20 ? 1 : 0;
      add(bar, "span", written(low, decimals));
      add(bar, "i").style.background = `linear-gradient(to right, ${layer.colours})`;
      add(bar, "span", written(high, decimals));
    } else {
      layer.colours.forEach((colour, place) => swatch(colour, layer.classes[place]));
    }
    if (layer.column) swatch("#bbb", words.no_value);
  }

  function showLayer() {
    const before = stepList.selectedOptions[0]?.textContent;
    layer = layers[layerList.value];
    if (layer.column) Object.assign(layer, scaleOf(layer.column));
    if (layer.set && layer.set !== active) {
      active.group.remove();
      (active = layer.set).group.addTo(map);
      choose();
    }
    stepList.replaceChildren();
    layer.steps.forEach((step, place) => add(stepList, "option", step).value = place);
    slider.max = Math.max(layer.steps.length - 1, 0);
    byId("map-steps").hidden = !layer.steps.length;
    showLegend();
    showStep(Math.max(layer.steps.indexOf(before), 0));
  }

  function showStep(step) {
    stepList.value = slider.value = step;
    picture?.remove();
    picture = layer.images && L.imageOverlay(layer.images[step], layer.bounds, {pane: "pictures"}).addTo(map);
    const weight = active?.zones.length > MOST_PATHS ? 0.3 : 1;
    active?.zones.forEach((zone, place) => {
      const value = layer.column?.values[place * (layer.steps.length || 1) + step];
      zone.setStyle({fillOpacity: layer.column ? 0.9 : 0, fillColor: value == null ? "#bbb" : colourOf(value, layer), weight});
    });
  }

  function addChart(values, steps, column) {
    const known = values.filter(value => value != null), high = Math.max(0, ...known), low = Math.min(0, ...known);
    if (!(high > low)) return;
    add(panel, "small", column.name);
    const chart = add(panel, "div", null, "bars");
    values.forEach((value, step) => {
      const slot = Object.assign(add(chart, "span"), {title: `${steps[step]}: ${written(value, column.decimals)}`});
      if (value == null) return;
      Object.assign(add(slot, "i").style, {
        top: `${100 * (high - Math.max(value, 0)) / (high - low)}%`, height: `${100 * Math.abs(value) / (high - low)}%`,
      });
    });
    const ends = add(panel, "div", null, "ends");
    [steps[0], steps[steps.length - 1]].forEach(step => add(ends, "bdi", step));
  }

  function addTable(table, place) {
    const length = table.steps.length || 1, own = column => column.values.slice(place * length, (place + 1) * length);
    const columns = table.columns.filter(column => own(column).some(value => value != null && value !== ""));
    if (!columns.length) return;
    add(panel, "h4", table.title);
    const numeric = columns.filter(column => column.decimals != null);
    const charted = numeric.find(one => one === layer?.column) || numeric.find(one => one.isDepth) || numeric[0];
    if (length > 2 && charted) addChart(own(charted), table.steps, charted);
    const grid = add(add(panel, "div", null, "scroll"), "table"), body = add(grid, "tbody");
    const cell = (row, column, step) =>
      add(row, "td", written(own(column)[step], column.decimals), column.decimals == null ? "" : "number");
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

  function choose(set, place) {
    chosen?.remove();
    panel.replaceChildren();
    if (!set) return void add(panel, "p", active ? words.hint : "", "note");
    chosen = L.polygon(set.zones[place].getLatLngs(), {color: CHOSEN, weight: 3, fill: false, interactive: false}).addTo(map);
    add(add(panel, "h3"), "bdi", set.names[place]);
    set.tables.forEach(table => addTable(table, place));
  }

  function find(text) {
    const plain = name => name.trim().toLowerCase().replace(/[۰-۹]/g, digit => digit.charCodeAt(0) - 0x6f0)
      .replace(/ي/g, "ی").replace(/ك/g, "ک");
    const names = active.names.map(plain), wanted = plain(text);
    const place = names.includes(wanted) ? names.indexOf(wanted) : names.findIndex(name => name.includes(wanted));
    if (place < 0) return panel.replaceChildren(words.not_found);
    const box = active.zones[place].getBounds();
    if (box.isValid()) map.fitBounds(box.pad(1), {animate: false});
    choose(active, place);
  }

  layerList.onchange = showLayer;
  stepList.onchange = slider.oninput = event => showStep(+event.target.value);
  byId("map-find").onchange = event => event.target.value.trim() && find(event.target.value);
  byId("map-find").parentNode.hidden = !active;
  layerList.parentNode.hidden = !layers.length;
  choose();
  if (layers.length) {
    const first = layers.find(one => one.column?.isDepth && !one.steps.length) || data.overlays[0] || layers[0];
    layerList.value = layers.indexOf(first);
    showLayer();
  }
})();
