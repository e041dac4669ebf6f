// The map page. Leaflet's "lng" and "lat" hold the layer's own east and north throughout.
// Text from the store enters the page only through textContent.

const TILE_PIXELS = 256;

// The first view fills this share of the window at this zoom, which leaves room to zoom out.
const FIRST_FILL = 0.96;
const FIRST_ZOOM = 12;

// Here a pixel is about a centimetre, if the first view shows the whole world.
const MAX_ZOOM = FIRST_ZOOM + 22;

// A face that measures less than the first across is enlarged to about the second.
const HIDDEN_PIXELS = 5;
const REVEALED_PIXELS = 80;

// Farther than any polygon, in any units.
const ANY_DISTANCE = "1e300";

const CQL_BY_RULE = {
  all: (geometry, point) => `INTERSECTS(${geometry},${point})`,
  none: (geometry, point) => `CONTAINS(${geometry},${point})`,
  one: (geometry, point) => `pointInFace(${geometry},${point})=true`,
};

const byId = (id) => document.getElementById(id);

function element(tag, text = "") {
  const created = document.createElement(tag);
  created.textContent = text;
  return created;
}

function showStatus(text, isError = false) {
  byId("status").textContent = text;
  byId("status").classList.toggle("error", isError);
}

/** An absolute URL on this server, with the punctuation of CQL left readable. */
function url(path, parameters) {
  const escape = (value) => encodeURIComponent(value).replace(/%2C|%3A|%2F/g, decodeURIComponent);
  const query = Object.entries(parameters).map(([name, value]) => `${name}=${escape(value)}`);
  return new URL(`${path}?${query.join("&")}`, document.baseURI).href;
}

/** Keeps the digits of an integer that a double cannot hold, where the browser offers them. */
function keepLongIntegers(key, value, context) {
  const isRounded = Number.isInteger(value) && !Number.isSafeInteger(value);
  return isRounded && context?.source ? context.source : value;
}

async function fetchJson(address, { signal, reviver } = {}) {
  const response = await fetch(address, { signal });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.error ?? `The server answered with status ${response.status}.`);
  }
  return JSON.parse(await response.text(), reviver);
}

const toBounds = ([west, south, east, north]) => L.latLngBounds([south, west], [north, east]);

/** A flat system in which the first view fills the window at FIRST_ZOOM. */
function flatSystem(layer, { clientWidth, clientHeight }) {
  const [west, south, east, north] = layer.view;
  // A degree of longitude is drawn as long as it is in the middle of the view.
  const middle = ((south + north) / 2) * (Math.PI / 180);
  const squeeze = layer.geographic ? Math.max(0.2, Math.cos(middle)) : 1;
  const fit = Math.min(clientWidth / ((east - west) * squeeze), clientHeight / (north - south));
  const scale = (fit * FIRST_FILL) / 2 ** FIRST_ZOOM;
  const eastScale = scale * squeeze;
  return L.extend({}, L.CRS.Simple, {
    transformation: new L.Transformation(eastScale, -west * eastScale, -scale, north * scale),
  });
}

function tileLayer(map, layer) {
  const tiles = L.tileLayer("", {
    bounds: toBounds(layer.extent),
    maxZoom: MAX_ZOOM,
    updateWhenZooming: false,
  });
  tiles.getTileUrl = ({ x, y, z }) => {
    const northWest = map.unproject([x * TILE_PIXELS, y * TILE_PIXELS], z);
    const southEast = map.unproject([(x + 1) * TILE_PIXELS, (y + 1) * TILE_PIXELS], z);
    const bbox = L.latLngBounds(northWest, southEast).toBBoxString();
    return url("map/tile", { layer: layer.name, edition: layer.edition, bbox });
  };
  return tiles;
}

/** A GetFeature URL that GeoServer would take too. SRID makes the point east first. */
function wfsUrl(layer, x, y, rule) {
  const geometry = layer.geometry === "geom" ? "geom" : `"${layer.geometry}"`;
  const point = `${layer.epsg ? `SRID=${layer.epsg};` : ""}POINT(${x} ${y})`;
  return featuresUrl(layer, CQL_BY_RULE[rule](geometry, point));
}

function featuresUrl(layer, cql) {
  return url("wfs", {
    service: "WFS",
    version: "2.0.0",
    request: "GetFeature",
    typeNames: layer.name,
    outputFormat: "json",
    cql_filter: cql,
  });
}

function featureCard(feature) {
  const values = element("dl");
  for (const [name, value] of Object.entries(feature.properties)) {
    values.append(element("dt", name), element("dd", value === null ? "\u2013" : String(value)));
  }
  const card = element("article");
  card.className = "feature";
  card.append(element("h2", feature.id), values);
  return card;
}

function showAnswer({ features, microseconds }) {
  const time = `${microseconds.toFixed(microseconds < 100 ? 1 : 0)} \u00b5s`;
  const count = features.length === 1 ? "1 polygon" : `${features.length || "no"} polygons`;
  showStatus(`Found ${count} in ${time}.`);
  byId("features").replaceChildren(...features.map(featureCard));
}

/** A distance to three digits or to whole units, in metres if the layer has a CRS. */
function formatDistance(distance, layer) {
  const inKilometres = layer.hasCrs && distance >= 1000;
  const size = inKilometres ? distance / 1000 : distance;
  const digits = size < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return `${size.toLocaleString("en", digits)} ${inKilometres ? "km" : layer.hasCrs ? "m" : "units"}`;
}

function showNearest(feature, layer) {
  const away = `is ${formatDistance(feature.distance, layer)} away`;
  byId("status").append(` The nearest ${feature.distance > 0 ? away : "touches the point"}.`);
  byId("features").replaceChildren(featureCard(feature));
  byId("features").firstChild.classList.add("near");
}

/** Looks points up and marks the answer on the map. A new lookup cancels the one before. */
class Lookup {
  #running = new AbortController();

  constructor(map, layer) {
    this.map = map;
    this.layer = layer;
    this.marks = L.layerGroup().addTo(map);
  }

  clear() {
    this.#running.abort();
    this.marks.clearLayers();
    byId("features").replaceChildren();
    byId("request").hidden = true;
  }

  async run(x, y) {
    this.clear();
    this.#running = new AbortController();
    const { signal } = this.#running;
    const boundary = byId("boundary").value;
    const request = wfsUrl(this.layer, x, y, boundary);
    const pin = L.circleMarker([y, x], { className: "pin", radius: 3.5, interactive: false });
    pin.addTo(this.marks);
    try {
      const locate = (options) => {
        const address = url("locate", { layer: this.layer.name, x, y, boundary, ...options });
        return fetchJson(address, { signal, reviver: keepLongIntegers });
      };
      const answer = await locate({});
      showAnswer(answer);
      byId("wfs-url").href = byId("wfs-url").textContent = request;
      byId("copy").textContent = "Copy";
      byId("request").hidden = false;
      if (answer.features.length > 0) {
        // The outline comes from the very URL that the page offers.
        this.#reveal(this.#outline(await fetchJson(request, { signal }), "face").getBounds());
      } else {
        for (const nearest of (await locate({ nearest: ANY_DISTANCE })).features) {
          showNearest(nearest, this.layer);
          const address = featuresUrl(this.layer, `IN ('${nearest.id.replaceAll("'", "''")}')`);
          this.#outline(await fetchJson(address, { signal }), "face near");
        }
      }
      pin.bringToFront();
    } catch (error) {
      if (!signal.aborted) {
        showStatus(error.message, true);
      }
    }
  }

  #outline(faces, className) {
    return L.geoJSON(faces, { className, interactive: false, smoothFactor: 0.3 }).addTo(this.marks);
  }

  /** Zooms in on a face that the pin would hide. */
  #reveal(bounds) {
    if (!bounds.isValid()) {
      return;
    }
    const corner = this.map.project(bounds.getNorthWest());
    const across = corner.distanceTo(this.map.project(bounds.getSouthEast()));
    if (across < HIDDEN_PIXELS) {
      const steps = Math.round(Math.log2(REVEALED_PIXELS / across));
      this.map.setView(bounds.getCenter(), Math.min(MAX_ZOOM, this.map.getZoom() + steps));
    }
  }
}

/** A position as text, with as many decimals as tell the map's pixels apart. */
function formatPoint(map, { lng, lat }) {
  const view = map.getBounds();
  const unitsPerPixel = (view.getNorth() - view.getSouth()) / map.getSize().y;
  const needed = Math.ceil(-Math.log10(unitsPerPixel)) + 1;
  const decimals = Math.min(20, Math.max(0, needed));
  return `${lng.toFixed(decimals)}, ${lat.toFixed(decimals)}`;
}

function connectForm(map, layer) {
  const lookup = new Lookup(map, layer);
  const submit = () => {
    const numbers = byId("point").value.split(/[\s,;]+/).filter(Boolean).map(Number);
    if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
      lookup.clear();
      showStatus(`Type two numbers, such as ${byId("point").placeholder}`, true);
      return;
    }
    const [x, y] = numbers;
    if (toBounds(layer.extent).contains([y, x]) && !map.getBounds().contains([y, x])) {
      map.panTo([y, x]);
    }
    lookup.run(x, y);
  };
  map.on("click", ({ latlng }) => {
    byId("point").value = formatPoint(map, latlng);
    submit();
  });
  byId("lookup").addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  byId("boundary").addEventListener("change", () => byId("point").value && submit());
  byId("axes").textContent = layer.geographic ? "Longitude, latitude" : "East, north";
  byId("point").placeholder = formatPoint(map, map.getCenter());
  byId("lookup").hidden = false;
}

async function copyUrl() {
  try {
    await navigator.clipboard.writeText(byId("wfs-url").href);
    byId("copy").textContent = "Copied";
  } catch {
    // Plain HTTP has no clipboard except on localhost.
    getSelection().selectAllChildren(byId("wfs-url"));
    byId("copy").textContent = "Press Ctrl+C";
  }
}

function showHeader(layer) {
  const system = layer.epsg ? `EPSG:${layer.epsg}` : layer.hasCrs ? "custom CRS" : "no CRS";
  const count = `${layer.features.toLocaleString("en")} feature${layer.features === 1 ? "" : "s"}`;
  document.title = `${layer.name} \u2013 gt-pointlocation`;
  byId("title").textContent = layer.name;
  byId("summary").textContent = `${count} \u00b7 ${system}`;
  const choice = byId("layers");
  choice.append(...layer.layers.map((name) => new Option(name, name, false, name === layer.name)));
  choice.hidden = layer.layers.length < 2;
  choice.addEventListener("change", () => location.assign(url(".", { layer: choice.value })));
}

async function start() {
  const name = new URLSearchParams(location.search).get("layer") ?? "";
  const layer = await fetchJson(url("map/layer", { layer: name }));
  if (layer.layers.length === 0) {
    throw new Error("The store has no layers.");
  }
  showHeader(layer);
  if (!layer.extent) {
    showStatus("The layer has no polygons to draw.");
    return;
  }
  const crs = flatSystem(layer, byId("map"));
  const map = L.map("map", { crs, maxZoom: MAX_ZOOM, attributionControl: false });
  map.setView(toBounds(layer.view).getCenter(), FIRST_ZOOM);
  map.setMinZoom(Math.max(0, map.getBoundsZoom(toBounds(layer.extent)) - 1));
  tileLayer(map, layer).addTo(map);
  connectForm(map, layer);
  byId("copy").addEventListener("click", copyUrl);
  showStatus("Click the map, or type a coordinate.");
}

start().catch((error) => {
  byId("title").textContent = "No map";
  showStatus(error.message, true);
});
