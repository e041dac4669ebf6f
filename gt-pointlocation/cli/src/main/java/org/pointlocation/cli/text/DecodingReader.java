package org.pointlocation.cli.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.InputException;

/**
 * Decodes a stream whose encoding may be unknown, in one pass, so that pipes work too.
 *
 * <p>A byte-order mark decides, then the caller's choice, then the zero bytes of UTF-16. Otherwise
 * the text is read as ASCII up to its first other byte, however late that comes, and the bytes from
 * there on decide between UTF-8 and a code page. Bytes that the encoding forbids are refused with
 * their line, never replaced.
 */
public final class DecodingReader extends Reader {
  private static final String[] MARKED_ENCODINGS = {
    "UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE"
  };

  private final InputStream in;
  private final Consumer<Charset> onGuess;
  private final ByteBuffer bytes = ByteBuffer.allocate(Encodings.SAMPLE_BYTES).flip();
  private final CharBuffer chars = CharBuffer.allocate(Encodings.SAMPLE_BYTES).flip();
  private CharsetDecoder decoder;
  private boolean decided;
  private boolean ended;
  private long line = 1;

  /** Reads {@code in}, and tells {@code onGuess} if it has to guess a code page. */
  public DecodingReader(InputStream in, @Nullable Charset chosen, Consumer<Charset> onGuess)
      throws IOException {
    this.in = in;
    this.onGuess = onGuess;
    fill();
    Charset charset = skipByteOrderMark();
    if (charset == null) {
      charset = chosen == null ? unmarkedUtf16() : chosen;
    }
    decided = charset != null;
    decoder = (charset == null ? StandardCharsets.US_ASCII : charset).newDecoder();
  }

  private @Nullable Charset skipByteOrderMark() {
    for (String name : MARKED_ENCODINGS) {
      Charset charset = Charset.forName(name);
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.limit() >= mark.length
          && Arrays.equals(mark, 0, mark.length, bytes.array(), 0, mark.length)) {
        bytes.position(mark.length);
        return charset;
      }
    }
    return null;
  }

  /** Tables and JSON are mostly ASCII, which in UTF-16 has a zero in every other byte. */
  private @Nullable Charset unmarkedUtf16() {
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.limit(); i++) {
      zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
    }
    if (4 * Math.abs(zeros[0] - zeros[1]) <= bytes.limit()) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  private void fill() throws IOException {
    bytes.compact();
    int read = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < bytes.remaining();
    bytes.position(bytes.position() + read).flip();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    if (!ended) {
      fill();
    }
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    char[] decoded = chars.array();
    for (int i = 0; i < chars.limit(); i++) {
      line += decoded[i] == '\n' ? 1 : 0;
    }
    // A fault is met again by the next call, when it is first in a full buffer.
    if (!result.isError() || chars.hasRemaining()) {
      return;
    }
    if (decided) {
      throw new InputException(
          "line %s is not %s text. Name the file's encoding with --encoding."
              .formatted(line, decoder.charset()));
    }
    byte[] sample = Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.limit());
    Charset charset = StandardCharsets.UTF_8;
    if (!Encodings.isUtf8(ended ? Arrays.copyOf(sample, sample.length + 1) : sample)
        && !Encodings.isDamagedUtf8(sample)) {
      charset = Encodings.guessCodePage(sample);
      onGuess.accept(charset);
    }
    decoder = charset.newDecoder();
    decided = true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
