package org.pointlocation.cli.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/** Opens text, gzipped or not, fenced as in Markdown or not, in whatever encoding it has. */
public final class TextInput {
  private static final int BUFFER_BYTES = 1 << 16;

  private TextInput() {}

  /** Opens a stream, which is closed if that fails. Warnings call it {@code label}. */
  public static Reader open(
      InputStream stream, String label, @Nullable Charset encoding, Consumer<String> warnings)
      throws IOException {
    try {
      InputStream in = new BufferedInputStream(stream);
      in.mark(2);
      boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return new UnfencedReader(
          new DecodingReader(
              gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in,
              encoding,
              guess -> warnings.accept(Encodings.guessWarning(label, guess))));
    } catch (IOException e) {
      stream.close();
      throw new InputException(Messages.reason(e), e).at(label);
    }
  }

  /** The whole of a small file such as a {@code .prj}, without the space around it. */
  public static String readSmall(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        Reader reader = new DecodingReader(in, null, guess -> {})) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString().trim();
    }
  }
}
