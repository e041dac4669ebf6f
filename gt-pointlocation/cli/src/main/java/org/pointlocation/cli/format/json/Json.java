package org.pointlocation.cli.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.source.Guess;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.Vertices;
import org.pointlocation.cli.text.Values;

/**
 * A stream of JSON tokens. Methods that read a value start at its first token and end at its last.
 * Jackson's limits hold: 1,000 levels, and 20 million characters in a string.
 */
public final class Json implements Closeable {
  /**
   * NaN is read so that its refusal as a coordinate can name the feature; GDAL writes it. Comments
   * and trailing commas come of editing by hand, and leave no doubt.
   */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private static final Pattern QUOTED_NUMBER =
      Pattern.compile("-?\\d{1,400}(\\.\\d{1,400})?([eE][+-]?\\d{1,3})?");

  /** Reads something from a stream. */
  public interface Reading<T> {
    /** Reads it. */
    T from(Json json) throws IOException;
  }

  /** Takes a member of an object. The stream is at its value. */
  public interface Member {
    /** Reads the value, or leaves it untouched to have it skipped. */
    void read(String name) throws IOException;
  }

  /** Takes an element of an array. The stream is at its first token. */
  public interface Element {
    /** Reads the element, or leaves it untouched to have it skipped. */
    void read() throws IOException;
  }

  private final JsonParser parser;
  private final double[] position = new double[Polygons.XYZM];

  /** Opens a file, before its first token. */
  public Json(SourceFile file) throws IOException {
    parser = FACTORY.createParser(withoutRecordSeparators(file.openText()));
  }

  /** Opens a text, before its first token. */
  public Json(String text) throws IOException {
    parser = FACTORY.createParser(text);
  }

  /** RFC 8142 starts each feature of a sequence with a character that JSON does not allow. */
  private static Reader withoutRecordSeparators(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        int read = in.read(target, offset, length);
        for (int i = offset; i < offset + read; i++) {
          if (target[i] == '\u001E') {
            target[i] = ' ';
          }
        }
        return read;
      }
    };
  }

  /** Runs a reading, and refuses JSON that is {@link #malformed}. */
  public <T> T read(Reading<T> reading) throws IOException {
    try {
      return reading.from(this);
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  /** The refusal of malformed JSON, with its line and column. */
  public InputException malformed(JsonProcessingException e) {
    JsonLocation at = parser.currentLocation();
    String cause =
        e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
            ? "the file ends too early"
            : e.getOriginalMessage()
                .replaceFirst(", from `.*`", "")
                .replaceFirst("(?s)(: enable `| \\((for|from) ).*", "");
    return new InputException(
        "malformed JSON at line %s, column %s: %s"
            .formatted(at.getLineNr(), at.getColumnNr(), cause),
        e);
  }

  /** Moves to the next token; null after the last. */
  public @Nullable JsonToken next() throws IOException {
    return parser.nextToken();
  }

  /** Inside an object, moves to the next member's value and gives its name; null at the end. */
  public @Nullable String nextMember() throws IOException {
    String name = parser.nextFieldName();
    if (name != null) {
      parser.nextToken();
    }
    return name;
  }

  /** Inside an array, moves to the next element; false at the end. */
  public boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Whether the current token is this one. */
  public boolean is(JsonToken token) {
    return parser.hasToken(token);
  }

  /** Whether an object begins here. */
  public boolean isObject() {
    return is(JsonToken.START_OBJECT);
  }

  /** Whether an array begins here. */
  public boolean isArray() {
    return is(JsonToken.START_ARRAY);
  }

  /** Whether the current token is a whole value, and no bracket. */
  public boolean isScalar() {
    return parser.currentToken().isScalarValue();
  }

  /** The current token's text. */
  public String text() throws IOException {
    return parser.getText();
  }

  /** The line of the current token. */
  public int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Skips an object or array that begins here. */
  public void skip() throws IOException {
    parser.skipChildren();
  }

  /** Visits the members of an object. Any other value is skipped. */
  public void members(Member member) throws IOException {
    if (isObject()) {
      for (String name = nextMember(); name != null; name = nextMember()) {
        member.read(name);
        skip();
      }
    }
    skip();
  }

  /** Visits the elements of an array. Any other value is skipped. */
  public void elements(Element element) throws IOException {
    if (isArray()) {
      while (nextElement()) {
        element.read();
        skip();
      }
    }
    skip();
  }

  /** Refuses the member "error" that an ArcGIS service sends in place of features. */
  public void refuseServiceError(String member) throws IOException {
    if (member.equals("error") && isObject()) {
      throw new InputException(
          "this is a service's error message: " + Messages.quote(nestedAsText()));
    }
  }

  /** Refuses a geometry that has reached an absurd depth. */
  public void requireShallow() {
    Polygons.requireShallow(parser.getParsingContext().getNestingDepth());
  }

  /** Whether the current token is a number, perhaps in quotes. */
  public boolean isNumber() throws IOException {
    return parser.currentToken().isNumeric()
        || (is(JsonToken.VALUE_STRING) && QUOTED_NUMBER.matcher(text()).matches());
  }

  /** A number among coordinates. */
  public double number() throws IOException {
    if (!isNumber()) {
      throw notANumber();
    }
    return is(JsonToken.VALUE_STRING) ? Double.parseDouble(text()) : parser.getDoubleValue();
  }

  /** The refusal of the current token among coordinates. */
  public InputException notANumber() throws IOException {
    return new InputException(
        "the coordinates hold %s at line %s, where a number or position belongs"
            .formatted(Messages.quote(text()), line()));
  }

  /** Reads a position from the first token inside its array. */
  public void positionInto(Vertices vertices) throws IOException {
    position[2] = Double.NaN;
    position[3] = Double.NaN;
    int ordinate = 0;
    for (; !is(JsonToken.END_ARRAY); next(), ordinate++) {
      boolean missing = ordinate >= 2 && (is(JsonToken.VALUE_NULL) || isQuotedNaN());
      double value = missing ? Double.NaN : number();
      if (ordinate < position.length) {
        position[ordinate] = value;
      }
    }
    if (ordinate < 2) {
      throw new InputException("a position has only one number");
    }
    vertices.add(position, 0);
  }

  /** Reads a position from its opening bracket. */
  public double[] position() throws IOException {
    if (!isArray()) {
      throw notANumber();
    }
    next();
    Vertices vertex = new Vertices();
    positionInto(vertex);
    return vertex.drain();
  }

  /** Whether the current token is "NaN", as Esri writes a missing number. */
  public boolean isQuotedNaN() throws IOException {
    return is(JsonToken.VALUE_STRING) && text().equals("NaN");
  }

  /** An attribute's value. An object or array is kept as its text. */
  public @Nullable Object value() throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT -> Guess.wholeNumber(text());
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_STRING -> Guess.ofTime(text());
      default -> nestedAsText();
    };
  }

  /** A value as the text of an id or a code. */
  public @Nullable String id() throws IOException {
    Object id = value();
    return id == null ? null : id instanceof Guess guess ? guess.text() : Values.text(id);
  }

  private String nestedAsText() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator copy = FACTORY.createGenerator(text)) {
      int depth = 0;
      do {
        copy.copyCurrentEventExact(parser);
        depth += parser.currentToken().isStructStart() ? 1 : 0;
        depth -= parser.currentToken().isStructEnd() ? 1 : 0;
      } while (depth > 0 && next() != null);
    }
    return text.toString();
  }

  /** The attributes in the value of the member called {@code member}. */
  public Map<String, @Nullable Object> attributes(String member, SourceFile file)
      throws IOException {
    // PHP writes an empty object as an empty array.
    if (!isObject() && !is(JsonToken.VALUE_NULL) && !(isArray() && !nextElement())) {
      throw new InputException(Messages.quote(member) + " is not an object");
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    members(
        name -> {
          if (values.put(name, value()) != null) {
            file.warn("the property \"" + name + "\" is repeated in a feature; the last is kept");
          }
        });
    return values;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
