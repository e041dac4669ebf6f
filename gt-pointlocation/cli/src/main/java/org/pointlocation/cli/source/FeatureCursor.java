package org.pointlocation.cli.source;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/** One pass over a source. Whatever goes wrong in it is reported with the file and the place. */
public abstract class FeatureCursor implements Closeable {
  private final String label;

  /** Creates a cursor over the file that messages call {@code label}. */
  protected FeatureCursor(String label) {
    this.label = label;
  }

  /** Reads the next feature, or returns null after the last. */
  protected abstract @Nullable SourceFeature read() throws IOException;

  /** Where in the file the feature last begun is, as in "feature 7"; empty outside features. */
  public abstract String position();

  /** The file and the position in it. */
  public final String place() {
    String position = position();
    return position.isEmpty() ? label : label + ", " + position;
  }

  /**
   * The next feature, or null after the last.
   *
   * @throws InputException if the file cannot be read or holds something that a layer cannot
   */
  public final @Nullable SourceFeature next() {
    try {
      return read();
    } catch (InputException e) {
      throw e.at(place());
    } catch (IOException e) {
      throw new InputException(Messages.reason(e), e).at(place());
    } catch (OutOfMemoryError e) {
      // What the feature had taken is garbage by now, so there is room to say where it is.
      throw new InputException(
              "the feature does not fit the heap. Give Java more, as with JAVA_OPTS=-Xmx4g.")
          .at(place());
    }
  }
}
