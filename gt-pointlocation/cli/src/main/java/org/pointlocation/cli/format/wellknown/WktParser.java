package org.pointlocation.cli.format.wellknown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.Shape;
import org.pointlocation.cli.source.Vertices;

/**
 * Reads well-known text by recursive descent. Z and M may be announced as ISO does, be joined to
 * the type's name as PostGIS does, or go unannounced.
 */
public final class WktParser {
  private final String text;
  private final Vertices vertices = new Vertices();
  private int at;

  /** Whether a third ordinate is a measure and not a height. */
  private boolean thirdIsMeasure;

  /** The number of ordinates of the vertex before, in the list that is being read. */
  private int ordinatesBefore;

  private WktParser(String text) {
    this.text = text;
  }

  /** Reads a text that is one geometry. */
  public static Shape parse(String text) {
    WktParser parser = new WktParser(text);
    Shape shape = parser.shape(null, 0);
    if (parser.peek() >= 0) {
      throw parser.unsound("there is more text after the geometry");
    }
    return shape;
  }

  /** Reads a geometry, which needs no name if its place implies one. */
  private Shape shape(@Nullable GeometryType implied, int depth) {
    Polygons.requireShallow(depth);
    boolean inherited = thirdIsMeasure;
    Shape shape = body(type(implied), depth);
    thirdIsMeasure = inherited;
    return shape;
  }

  private Shape body(GeometryType type, int depth) {
    return switch (type) {
      case POINT -> new Shape.Dots(type.title(), vertices());
      case MULTI_POINT -> multiPoint();
      case LINE_STRING, CIRCULAR_STRING, COMPOUND_CURVE -> {
        outline(type);
        yield type.lines();
      }
      case MULTI_LINE_STRING, MULTI_CURVE -> {
        outlines();
        yield type.lines();
      }
      case POLYGON, TRIANGLE, CURVE_POLYGON -> new Shape.Area(outlines());
      case MULTI_POLYGON, MULTI_SURFACE ->
          new Shape.Group(list(() -> shape(GeometryType.POLYGON, depth + 1)));
      case GEOMETRY_COLLECTION -> new Shape.Group(list(() -> shape(null, depth + 1)));
      default -> throw type.unread();
    };
  }

  private GeometryType type(@Nullable GeometryType implied) {
    int start = at;
    String word = word();
    if (implied != null && (word.isEmpty() || word.equals("EMPTY"))) {
      at = start;
      return implied;
    }
    for (String ordinates : List.of("", "Z", "M", "ZM")) {
      GeometryType type =
          word.endsWith(ordinates)
              ? GeometryType.named(word.substring(0, word.length() - ordinates.length()))
              : null;
      if (type != null) {
        thirdIsMeasure |= ordinates.equals("M") || takes("M");
        if (ordinates.equals("Z") || takes("Z") || takes("ZM")) {
          thirdIsMeasure = false;
        }
        return type;
      }
    }
    at = start;
    throw expected("a geometry's type");
  }

  private List<Shape.Outline> outlines() {
    return list(() -> outline(type(GeometryType.LINE_STRING)));
  }

  private Shape.Outline outline(GeometryType type) {
    return new Shape.Outline(
        type == GeometryType.COMPOUND_CURVE
            ? list(() -> stretch(type(GeometryType.LINE_STRING)))
            : List.of(stretch(type)));
  }

  private Shape.Stretch stretch(GeometryType type) {
    if (type != GeometryType.LINE_STRING && type != GeometryType.CIRCULAR_STRING) {
      throw type.misplaced("curve");
    }
    return new Shape.Stretch(vertices(), type == GeometryType.CIRCULAR_STRING);
  }

  /** Each point may have brackets of its own. */
  private Shape multiPoint() {
    each(
        () -> {
          if (peek() == '(' || Character.toUpperCase(peek()) == 'E') {
            each(this::vertex);
          } else {
            vertex();
          }
        });
    return new Shape.Dots("MultiPoint", vertices.drain());
  }

  private double[] vertices() {
    each(this::vertex);
    return vertices.drain();
  }

  private void vertex() {
    double[] xyzm = new double[Polygons.XYZM];
    Arrays.fill(xyzm, Double.NaN);
    int count = 0;
    while (count < 2 || (count < xyzm.length && peek() != ',' && peek() != ')')) {
      xyzm[count++] = number();
    }
    // Old writers omit a missing z, but two ordinates beside four are two vertices without a comma.
    if (vertices.size() > 0 && Math.abs(count - ordinatesBefore) == 2) {
      throw unsound(
          "near character "
              + at
              + ", vertices have both two and four numbers; a comma may be missing");
    }
    ordinatesBefore = count;
    if (count == 3 && thirdIsMeasure) {
      vertices.add(xyzm[0], xyzm[1], Double.NaN, xyzm[2]);
    } else {
      vertices.add(xyzm, 0);
    }
  }

  private double number() {
    String word = word();
    try {
      return switch (word) {
        case "NAN" -> Double.NaN;
        case "INF" -> Double.POSITIVE_INFINITY;
        case "-INF" -> Double.NEGATIVE_INFINITY;
        default -> decimal(word);
      };
    } catch (NumberFormatException e) {
      at -= word.length();
      throw expected("a number");
    }
  }

  /** Java alone would also take 10F, 10D and 0X1P3. */
  private static double decimal(String word) {
    if (word.endsWith("F") || word.endsWith("D") || word.indexOf('X') >= 0) {
      throw new NumberFormatException(word);
    }
    return Double.parseDouble(word);
  }

  private <T> List<T> list(Supplier<T> member) {
    List<T> members = new ArrayList<>();
    each(() -> members.add(member.get()));
    return members;
  }

  /** Reads EMPTY, or brackets around members with commas between them. */
  private void each(Runnable member) {
    if (takes("EMPTY")) {
      return;
    }
    if (!takes('(')) {
      throw expected("( or EMPTY");
    }
    do {
      member.run();
    } while (takes(','));
    if (!takes(')')) {
      throw expected(", or )");
    }
  }

  private boolean takes(char mark) {
    boolean found = peek() == mark;
    at += found ? 1 : 0;
    return found;
  }

  private boolean takes(String wanted) {
    int start = at;
    boolean found = word().equals(wanted);
    at = found ? at : start;
    return found;
  }

  /** Takes what stands before the next space, comma or bracket, in capitals. */
  private String word() {
    peek();
    int start = at;
    while (at < text.length() && !isSpace(text.charAt(at)) && ",()".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at).toUpperCase(Locale.ROOT);
  }

  /** Skips space, and shows the next character; -1 at the end. */
  private int peek() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : -1;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == '\u00A0';
  }

  private InputException expected(String what) {
    at = Math.max(0, at);
    return unsound(
        peek() < 0 ? "it ends too early" : "character %s should begin %s".formatted(at + 1, what));
  }

  private InputException unsound(String cause) {
    return new InputException(Messages.quote(text) + " is not sound WKT: " + cause);
  }
}
