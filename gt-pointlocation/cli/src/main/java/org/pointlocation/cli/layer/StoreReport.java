package org.pointlocation.cli.layer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.text.CsvStyle;
import org.pointlocation.cli.text.Values;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.store.IndexInfo;
import org.pointlocation.store.IndexShares;

/** What a store holds, as text for people, as JSON, or as a table of flaws. */
public final class StoreReport {
  private record Layer(
      String name,
      long features,
      IndexInfo index,
      IndexShares shares,
      @Nullable CoordinateReferenceSystem crs,
      List<Double> bounds,
      Map<String, String> attributes,
      List<LayerFlaws.Entry> flaws) {}

  private final Path store;
  private final boolean withFlaws;
  private final List<Layer> layers = new ArrayList<>();

  /** Reads one layer, or all if {@code only} is null. */
  public StoreReport(Path store, @Nullable String only, boolean withFlaws) throws IOException {
    this.store = LayerNames.existing(store);
    this.withFlaws = withFlaws;
    try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
      for (String name :
          only == null ? List.of(data.getTypeNames()) : List.of(LayerNames.choose(store, only))) {
        layers.add(read(data, name));
      }
    }
  }

  private Layer read(PointLocationDataStore data, String name) throws IOException {
    SimpleFeatureType type = data.getSchema(name);
    Map<String, String> attributes = new LinkedHashMap<>();
    for (AttributeDescriptor attribute : type.getAttributeDescriptors()) {
      attributes.put(attribute.getLocalName(), attribute.getType().getBinding().getSimpleName());
    }
    Envelope box = data.getFeatureSource(name).getBounds();
    return new Layer(
        name,
        data.featureCount(name),
        data.indexInfo(name),
        data.indexShares(name),
        type.getCoordinateReferenceSystem(),
        box == null || box.isNull()
            ? List.of()
            : DoubleStream.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())
                .boxed()
                .toList(),
        attributes,
        withFlaws ? LayerFlaws.list(data, name) : List.of());
  }

  /** A paragraph for each layer. */
  public String asText() throws IOException {
    StringBuilder text = new StringBuilder();
    text.append(store + ": " + Messages.count(layers.size(), "layer") + ", ");
    text.append(Messages.count(Files.size(store), "byte") + "\n");
    for (Layer layer : layers) {
      List<String> attributes = new ArrayList<>();
      layer.attributes().forEach((name, type) -> attributes.add(name + " (" + type + ")"));
      text.append(
          String.format(
              Locale.ROOT,
              """

              %s
                features    %,d
                CRS         %s
                bounds      %s
                attributes  %s
                sheet       %s
                cell tree   %s
              """,
              layer.name(),
              layer.features(),
              ReferenceSystems.describe(layer.crs()),
              layer.bounds().isEmpty()
                  ? "none"
                  : String.join(" ", layer.bounds().stream().map(Values::number).toList()),
              String.join(", ", attributes),
              describeSheet(layer),
              describeCells(layer.shares())));
    }
    return text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private static String describeSheet(Layer layer) {
    IndexShares shares = layer.shares();
    return shares.sheetParts() == 0
        ? "empty"
        : describe(shares.sheetParts(), shares.sheetSegments(), shares)
            + String.format(
                Locale.ROOT, "; %,d in telescoping trees", layer.index().dynamicSegments());
  }

  private static String describeCells(IndexShares shares) {
    return shares.cellParts() == 0
        ? "empty: no polygon overlaps another or is invalid"
        : describe(shares.cellParts(), shares.cellSegments(), shares);
  }

  private static String describe(long parts, long segments, IndexShares all) {
    long total = all.segments();
    return String.format(
        Locale.ROOT,
        "%s with %s, %.1f%% of the layer",
        Messages.count(parts, "polygon"),
        Messages.count(segments, "segment"),
        total == 0
            ? 100.0 * parts / (all.sheetParts() + all.cellParts())
            : 100.0 * segments / total);
  }

  /** A CSV row for each flaw. */
  public String flawsAsCsv() {
    StringBuilder csv = new StringBuilder(CsvStyle.PLAIN.line(List.of("fid", "flaw", "x", "y")));
    for (Layer layer : layers) {
      for (LayerFlaws.Entry flaw : layer.flaws()) {
        csv.append(
            CsvStyle.SPREADSHEET_SAFE.line(
                List.of(
                    flaw.fid(), flaw.kind(), Values.number(flaw.x()), Values.number(flaw.y()))));
      }
    }
    return csv.toString();
  }

  /** One JSON object with an array of layers. */
  public String asJson() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeArrayFieldStart("layers");
      for (Layer layer : layers) {
        write(json, layer);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text + "\n";
  }

  private void write(JsonGenerator json, Layer layer) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", layer.name());
    json.writeNumberField("features", layer.features());
    json.writeNumberField("segments", layer.index().segments());
    json.writeNumberField("sheets", layer.index().sheets());
    json.writeNumberField("looseParts", layer.index().looseParts());
    json.writeNumberField("runs", layer.index().runs());
    json.writeNumberField("dynamicSegments", layer.index().dynamicSegments());
    json.writeStringField(
        "crs", layer.crs() == null ? null : ReferenceSystems.describe(layer.crs()));
    json.writeArrayFieldStart("bounds");
    for (double bound : layer.bounds()) {
      json.writeNumber(bound);
    }
    json.writeEndArray();
    json.writeObjectFieldStart("attributes");
    for (Map.Entry<String, String> attribute : layer.attributes().entrySet()) {
      json.writeStringField(attribute.getKey(), attribute.getValue());
    }
    json.writeEndObject();
    if (withFlaws) {
      json.writeArrayFieldStart("flaws");
      for (LayerFlaws.Entry flaw : layer.flaws()) {
        json.writeStartObject();
        json.writeStringField("fid", flaw.fid());
        json.writeStringField("flaw", flaw.kind());
        json.writeNumberField("x", flaw.x());
        json.writeNumberField("y", flaw.y());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }
}
