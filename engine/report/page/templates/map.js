// The page's map, in the page's language. Its data are made by explorer.py. `state` is what the last one showed.
function startMap(state) {
  "use strict";
  const data = JSON.parse(byId("map-data").textContent), words = data.words;
  const layerList = byId("map-layer"), stepList = byId("map-step"), slider = byId("map-slider"), panel = byId("map-panel");
  const INK = "#1d2b36", CHOSEN = "#ffdd00", BLANK = "#fff", MOST_MATCHES = 12;
  const MOST_PATHS = 1000; // more polygons are drawn on a canvas

  function ringOf(changes) {
    const ring = [];
    for (let at = 0, y = 0, x = 0; at < changes.length; at += 2) {
      ring.push([(y += changes[at]) / data.scale, (x += changes[at + 1]) / data.scale]);
    }
    return ring;
  }

  // The wheel and one finger scroll the page. Ctrl with the wheel, and two fingers, move the map.
  byId("map").hidden = false;
  const count = data.sets.reduce((sum, set) => sum + set.shapes.length, 0);
  const map = L.map("map-view", {
    preferCanvas: count > MOST_PATHS, attributionControl: false, zoomControl: false, zoomSnap: 0.25, maxZoom: 20,
    scrollWheelZoom: false, dragging: !L.Browser.mobile,
  });
  byId("map-view").onwheel = event => {
    if (!(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    map.setZoomAround(map.mouseEventToLatLng(event), map.getZoom() - Math.sign(event.deltaY) / 2, {animate: false});
  };
  L.control.zoom({zoomInTitle: said(words.zoom_in), zoomOutTitle: said(words.zoom_out)}).addTo(map);
  L.control.scale({imperial: false}).addTo(map);
  map.createPane("pictures").style.zIndex = 300;
  map.on("mousemove click", ({latlng: {lat, lng}}) => {
    byId("map-place").textContent =
      `${Math.abs(lat).toFixed(4)}°${lat < 0 ? "S" : "N"} ${Math.abs(lng).toFixed(4)}°${lng < 0 ? "W" : "E"}`;
  });

  const whole = L.latLngBounds([]);
  let hit;
  for (const set of data.sets) {
    const isOutline = !set.tables.length;
    const style = {color: INK, weight: isOutline ? 1.5 : 1, fill: !isOutline, fillOpacity: 0, interactive: !isOutline};
    set.boxes = set.shapes.map(rings => L.latLngBounds(rings.flatMap(ringOf)));
    set.draw = (place, look) => set.isPoints && set.shapes[place].length
      ? L.circleMarker(set.boxes[place].getCenter(), {radius: set.shapes.length > MOST_PATHS ? 3 : 7, ...look})
      : L.polygon(set.shapes[place].map(ringOf), {smoothFactor: 0.5, ...look});
    set.zones = set.shapes.map((_, place) => set.draw(place, style).on("click", () => hit = [set, place]));
    const size = place => {
      const box = set.boxes[place];
      return box.isValid() ? (box.getEast() - box.getWest()) * (box.getNorth() - box.getSouth()) : 0;
    };
    set.group = L.layerGroup([...set.zones.keys()].sort((a, b) => size(b) - size(a)).map(place => set.zones[place]));
    if (!set.isPoints || data.sets.length == 1) set.boxes.forEach(box => box.isValid() && whole.extend(box));
  }
  if (!whole.isValid()) data.overlays.forEach(overlay => whole.extend(overlay.bounds));
  const showAll = () => map.fitBounds(whole.isValid() ? whole : [[-60, -180], [75, 180]], {padding: [12, 12], animate: false});
  showAll();
  map.on("resize", showAll); // until the reader has used the map
  byId("map").onpointerdown = byId("map").onkeydown = () => map.off("resize", showAll);
  data.sets.filter(set => !set.tables.length).forEach(set => set.group.addTo(map));

  // A layer is a column of a table, or a map.
  const layers = [];
  function offer(title, listed) {
    if (!listed.length) return;
    const group = Object.assign(add(layerList, "optgroup"), {label: said(title)});
    for (const layer of listed) add(group, "option", layer.name).value = layers.push(layer) - 1;
  }
  layerList.replaceChildren();
  for (const set of data.sets) {
    for (const table of set.tables) {
      const columns = table.columns.filter(one => (one.shades || !one.classes) && one.values.some(value => value != null));
      offer(table.title, columns.map(column => ({...column, steps: table.steps, set, column})));
    }
  }
  offer(words.maps, data.overlays);

  // One set of polygons is shown at a time. Points lie over it, in the colours of their verdict.
  const points = data.sets.filter(set => set.isPoints && set.tables.length);
  let layer, picture, chosen, choice, active = data.sets.find(set => set.tables.length && !set.isPoints);
  const layerOf = set => layer?.set === set ? layer : set.isPoints && layers.find(one => one.set === set && one.isVerdict);

  function scaleOf(column) {
    const known = Float64Array.from(column.values.filter(value => value != null)).sort(), last = known.length - 1;
    const cut = known.length > 200 ? Math.floor(known.length / 100) : 0, far = Math.max(-known[cut], known[last - cut]);
    const isSigned = known[cut] < 0, range = isSigned ? [-far, far] : [known[cut], known[last - cut]];
    const name = column.isTrouble ? (isSigned ? "excess" : "heat") : isSigned ? "change" : "water";
    return {range, colours: data.ramps[name], clips: [known[0] < range[0], known[last] > range[1]]};
  }

  function colourOf(value, {range: [low, high] = [], colours, classes, shades, isTrouble}) {
    if (classes) return shades[value];
    const at = Math.min(Math.max(high > low ? (value - low) / (high - low) : isTrouble ? 0 : 0.5, 0), 1) * (colours.length - 1);
    const parts = [1, 3, 5].map(start => {
      const [a, b] = [Math.floor(at), Math.ceil(at)].map(stop => parseInt(colours[stop].slice(start, start + 2), 16));
      return Math.round(a + (b - a) * (at % 1));
    });
    return `rgb(${parts})`;
  }

  const decimalsOf = ({decimals, range: [low, high]}) => decimals ?? (high - low < 2 ? 2 : high - low < 20 ? 1 : 0);

  function showLegend() {
    const legend = byId("map-legend"), swatch = (colour, text, set) => {
      const entry = add(legend, "span");
      add(entry, "i", null, set?.isPoints ? "round" : "").style.background = colour;
      add(entry, "bdi", set?.isPoints ? `${said(set.name)}: ${said(text)}` : text);
    };
    legend.replaceChildren();
    if (!layer.classes) {
      const bar = add(legend, "span", null, "scale"), end = (side, beyond) => {
        const own = add(bar, "bdi");
        add(own, "bdi", written(layer.range[side], decimalsOf(layer))).dir = "ltr";
        if (layer.clips[side]) own.append(" " + said(beyond));
      };
      end(0, words.or_less);
      add(bar, "i").style.background = `linear-gradient(to right, ${layer.colours})`;
      end(1, words.or_more);
    }
    for (const one of new Set([layer, ...points.map(layerOf)])) {
      one?.classes?.forEach((name, place) => swatch(one.shades[place], name, one.set));
    }
    if (layer.column?.values.includes(null)) swatch(BLANK, words.no_value);
  }

  function showLayer(step) {
    const before = stepList.selectedOptions[0]?.textContent;
    layer = layers[layerList.value];
    if (layer.column && !layer.classes) Object.assign(layer, scaleOf(layer.column));
    if (layer.set && !layer.set.isPoints && layer.set !== active) {
      active.group.remove();
      active = layer.set;
      choose();
    }
    for (const set of [active, ...points]) set?.group.remove().addTo(map);
    stepList.replaceChildren();
    layer.steps.forEach((name, place) => add(stepList, "option", name).value = place);
    slider.max = Math.max(layer.steps.length - 1, 0);
    byId("map-steps").hidden = !layer.steps.length;
    showLegend();
    showStep(step ?? Math.max(layer.steps.map(said).indexOf(before), 0));
  }

  function showStep(step) {
    stepList.value = slider.value = step;
    picture?.remove();
    picture = layer.images && L.imageOverlay(layer.images[step], layer.bounds, {pane: "pictures"}).addTo(map);
    for (const set of [active, ...points].filter(Boolean)) {
      const own = layerOf(set), weight = set.zones.length > MOST_PATHS ? 0.3 : 1;
      set.zones.forEach((zone, place) => {
        const value = own?.values?.[place * (own.steps.length || 1) + (own === layer ? step : 0)];
        zone.setStyle({fillOpacity: own || set.isPoints ? 0.9 : 0, fillColor: value == null ? BLANK : colourOf(value, own), weight});
      });
    }
  }

  // A picture's shades tell its values, to about a hundredth of its legend.
  function valueAt(point) {
    const image = picture.getElement(), [[south, west], [north, east]] = layer.bounds;
    const [at, from, to] = [point, [north, west], [south, east]].map(one => L.CRS.EPSG3857.project(L.latLng(one)));
    const [x, y] = [["x", image.naturalWidth], ["y", image.naturalHeight]]
      .map(([axis, size]) => Math.floor(size * (at[axis] - from[axis]) / (to[axis] - from[axis])));
    const pen = Object.assign(document.createElement("canvas"), {width: 1, height: 1}).getContext("2d");
    pen.drawImage(image, -x, -y);
    const [red, green, blue, cover] = pen.getImageData(0, 0, 1, 1).data;
    const place = cover ? layer.shades.indexOf("#" + (1 << 24 | red << 16 | green << 8 | blue).toString(16).slice(1)) : -1;
    if (place < 0) return said(words.no_value);
    return layer.classes ? said(layer.classes[place]) : `${said(words.about)} \u2066${written(layer.levels[place], decimalsOf(layer))}\u2069`;
  }

  function choose(set, place, point) {
    chosen?.remove();
    panel.replaceChildren();
    choice = set ? [data.sets.indexOf(set), place] : null;
    if (set) add(add(panel, "h3"), "bdi", set.names[place]);
    const isOwn = set && layer?.set === set;
    if (isOwn || (point && picture)) {
      const value = isOwn ? valueOf(layer, layer.values[place * (layer.steps.length || 1) + +slider.value]) : valueAt(point);
      const line = add(panel, "p", [layer.name, ...layer.steps.slice(+slider.value, +slider.value + 1)].map(said).join(" · ") + ": ", "value");
      add(add(line, "b"), "bdi", value);
    } else if (!set) add(panel, "p", words.hint, "note");
    if (!set) return;
    chosen = set.draw(place, {color: CHOSEN, weight: 4, fill: false, interactive: false}).addTo(map);
    set.tables.forEach(table => addTable(panel, table, place, layer?.column));
  }

  map.on("click", event => {
    choose(...(hit || [null, null]), event.latlng);
    hit = null;
  });

  function show(set, place) {
    if (!set.isPoints && set !== active) {
      layerList.value = layers.findIndex(one => one.set === set);
      showLayer();
    }
    const box = set.boxes[place];
    if (box.isValid()) map.fitBounds(set.isPoints ? box.getCenter().toBounds(1500) : box.pad(1), {animate: false});
    choose(set, place);
  }

  // A whole name comes before a part of one.
  function find(isDone) {
    const wanted = folded(byId("map-find").value), list = byId("map-matches"), found = [];
    list.replaceChildren();
    if (!wanted) return;
    for (const set of new Set([active, ...data.sets].filter(set => set?.tables.length))) {
      set.keys ??= set.names.map(name => (typeof name == "string" ? [name] : Object.values(name)).map(folded));
      set.keys.forEach((keys, place) => keys.some(key => key.includes(wanted)) && found.push([set, place, keys.includes(wanted)]));
    }
    found.sort((a, b) => b[2] - a[2]);
    for (const [set, place] of found.slice(0, MOST_MATCHES)) {
      const button = Object.assign(add(list, "button"), {onclick: () => show(set, place)});
      add(button, "bdi", set.names[place]);
      if (found.some(one => one[0] !== set)) add(button, "small", set.name);
    }
    if (found.length > MOST_MATCHES) add(list, "small", `${written(found.length - MOST_MATCHES, 0)} ${said(words.more)}`);
    if (!found.length) add(list, "small", words.not_found);
    else if (isDone) show(...found[0]);
  }

  layerList.onchange = () => showLayer();
  stepList.onchange = slider.oninput = event => showStep(+event.target.value);
  Object.assign(byId("map-find"), {
    oninput: () => find(false),
    onchange: () => byId("map-matches").matches(":hover") || find(true), // a click on a match would be lost
  });
  byId("map-reset").onclick = () => (showAll(), choose());
  byId("map-find").parentNode.hidden = !data.sets.some(set => set.tables.length);
  layerList.parentNode.hidden = !layers.length;
  choose();
  if (layers.length) {
    const first = layers.find(one => one.isVerdict) || layers.find(one => one.isDepth && !one.steps.length) || data.overlays[0];
    layerList.value = state?.layer ?? Math.max(layers.indexOf(first), 0);
    showLayer(state?.step);
  }
  if (state) map.setView(state.centre, state.zoom, {animate: false});
  if (state?.choice) choose(data.sets[state.choice[0]], state.choice[1]);

  return {
    stop() {
      const last = {layer: layerList.value, step: +slider.value, centre: map.getCenter(), zoom: map.getZoom(), choice};
      map.remove();
      return last;
    },
  };
}
