package org.pointlocation.cli.format.topojson;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.json.CrsMember;
import org.pointlocation.cli.format.json.GeoJsonLike;
import org.pointlocation.cli.format.json.Json;
import org.pointlocation.cli.format.json.JsonCursor;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;

/**
 * One object of a topology: the one asked for, or the only one with polygons. The members of a
 * collection are its features, and any other object is one feature.
 */
public final class TopoJsonSource implements GeoJsonLike {
  /**
   * A sound geometry walks an arc once, or twice between two of its parts. Without a limit, a small
   * file could fill the heap by naming a long arc again and again.
   */
  private static final int MOST_USES_OF_ARCS = 4;

  /** What the first pass learns of an object. */
  private static final class Contents {
    boolean isCollection;

    /** Whether it has polygons, or points if the file is read for those. */
    boolean fits;
  }

  private final SourceFile file;
  private final ArcStore arcs;
  private final Quantization quantization = new Quantization();
  private final Map<String, Contents> objects = new LinkedHashMap<>();
  private final String chosen;
  private @Nullable String crs;

  /** Chooses the object, and copies the arcs to files in {@code scratch}. */
  public TopoJsonSource(SourceFile file, Path scratch) throws IOException {
    this.file = file;
    arcs = new ArcStore(scratch);
    try (Json json = new Json(file)) {
      chosen = json.read(this::survey);
    }
  }

  private String survey(Json json) throws IOException {
    json.next();
    json.members(
        member -> {
          switch (member) {
            case "arcs" -> arcs.fill(json);
            case "transform" -> quantization.read(json);
            case "crs" -> crs = CrsMember.read(json);
            case "objects" -> json.members(name -> objects.put(name, contents(json)));
            default -> {}
          }
        });
    if (json.next() != null) {
      throw new InputException("there is more text after the topology, at line " + json.line());
    }
    List<String> fitting =
        objects.keySet().stream().filter(name -> objects.size() == 1 || fits(name)).toList();
    return file.choose("topology", "object", objects.keySet(), fitting);
  }

  private boolean fits(String name) {
    return objects.getOrDefault(name, new Contents()).fits;
  }

  private Contents contents(Json json) throws IOException {
    json.requireShallow();
    Contents contents = new Contents();
    json.members(
        member -> {
          if (member.equals("type")) {
            contents.fits |= json.text().endsWith(file.wantsPoints() ? "Point" : "Polygon");
          } else if (member.equals("geometries") && json.isArray()) {
            contents.isCollection = true;
            json.elements(() -> contents.fits |= contents(json).fits);
          }
        });
    return contents;
  }

  @Override
  public String name() {
    return chosen;
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new Cursor();
  }

  @Override
  public @Nullable String crs() {
    return crs;
  }

  private final class Cursor extends JsonCursor {
    private final ArcStore.Reader reader = arcs.new Reader();
    private final boolean isCollection = objects.getOrDefault(chosen, new Contents()).isCollection;
    private boolean started;

    /** The positions that the current feature may still take from arcs. */
    private long allowance;

    Cursor() throws IOException {
      super(file);
    }

    @Override
    protected @Nullable WrittenFeature nextFeature() throws IOException {
      if (!started) {
        started = true;
        json.next();
        enter("objects");
        enter(chosen);
        if (!isCollection) {
          return readFeature();
        }
        enter("geometries");
      }
      return isCollection && json.nextElement() ? readFeature() : null;
    }

    /** Moves to the value of a member of the object that begins here. */
    private void enter(String wanted) throws IOException {
      String member = json.isObject() ? json.nextMember() : null;
      for (; member != null && !member.equals(wanted); member = json.nextMember()) {
        json.skip();
      }
      if (member == null) {
        throw new InputException("the topology repeats a member");
      }
    }

    private WrittenFeature readFeature() throws IOException {
      beginFeature();
      allowance = MOST_USES_OF_ARCS * arcs.positions();
      return new TopoGeometry(json, file).toFeature(this::arc, quantization);
    }

    private double[] arc(long number) throws IOException {
      double[] xyzm = reader.arc(number);
      allowance -= xyzm.length / Polygons.XYZM;
      if (allowance < 0) {
        throw new InputException("the geometry uses the same arcs over and over");
      }
      quantization.decodeArc(xyzm);
      return xyzm;
    }

    @Override
    public void close() throws IOException {
      try (reader) {
        super.close();
      }
    }
  }
}
