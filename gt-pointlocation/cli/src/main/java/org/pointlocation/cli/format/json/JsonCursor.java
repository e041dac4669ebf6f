package org.pointlocation.cli.format.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.SourceFile;
import org.pointlocation.cli.source.WrittenFeature;

/** One pass over JSON text, whose places are a feature's number and line. */
public abstract class JsonCursor extends FeatureCursor {
  /** The text. */
  protected final Json json;

  private long count;

  /** The line where the current feature starts, or 0 between features. */
  private int line;

  /** Opens the file. */
  protected JsonCursor(SourceFile file) throws IOException {
    super(file, file.label());
    json = new Json(file);
  }

  /** Reads the next feature, or returns null after the last. */
  protected abstract @Nullable WrittenFeature nextFeature() throws IOException;

  /** Notes that a feature begins at the current token, which must open an object. */
  protected final void beginFeature() {
    if (!json.isObject()) {
      throw new InputException("line " + json.line() + " has a value where a feature belongs");
    }
    count++;
    line = json.line();
  }

  /** Takes back {@link #beginFeature}, for an object that turns out to be a collection. */
  protected final void cancelFeature() {
    count--;
    line = 0;
  }

  /** The number of features begun. */
  protected final long count() {
    return count;
  }

  @Override
  protected final @Nullable WrittenFeature read() throws IOException {
    line = 0;
    try {
      return nextFeature();
    } catch (JsonProcessingException e) {
      throw json.malformed(e);
    }
  }

  @Override
  public final String position() {
    return line == 0 ? "" : "feature " + count + " (line " + line + ")";
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
