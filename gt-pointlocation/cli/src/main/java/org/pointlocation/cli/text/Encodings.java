package org.pointlocation.cli.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds a character set from its name, or guesses it from bytes. */
public final class Encodings {
  /** The code page of Windows in western Europe and the Americas. */
  public static final Charset WESTERN = Charset.forName("windows-1252");

  /** How many bytes a guess is based on. */
  public static final int SAMPLE_BYTES = 1 << 16;

  /**
   * An East Asian code page, with the pairs of bytes that are its everyday characters. Those of
   * Korean are a part of those of Chinese, so it comes first.
   */
  private enum EastAsian {
    JAPANESE("windows-31j", "[\\x81-\\x83\\x88-\\x98][\\x40-\\x7E\\x80-\\xFC]"),
    KOREAN("x-windows-949", "[\\xB0-\\xC8][\\xA1-\\xFE]"),
    CHINESE("GBK", "[\\xA1-\\xA3\\xA8\\xB0-\\xD7][\\xA1-\\xFE]");

    private static final String CHARACTER = "\u0100";
    private static final Pattern OTHER_BYTE = Pattern.compile("[\\x80-\\xFF]");

    private final String charset;
    private final Pattern everyday;

    EastAsian(String charset, String everyday) {
      this.charset = charset;
      this.everyday = Pattern.compile(everyday);
    }

    /** The code page in which all but ASCII is everyday characters, so many of them in a row. */
    static @Nullable Charset fitting(byte[] sample, int inRow) {
      String bytes = new String(sample, StandardCharsets.ISO_8859_1);
      for (EastAsian each : values()) {
        String marked = each.everyday.matcher(bytes).replaceAll(CHARACTER);
        if (marked.contains(CHARACTER.repeat(inRow)) && !OTHER_BYTE.matcher(marked).find()) {
          return named(each.charset);
        }
      }
      return null;
    }
  }

  private Encodings() {}

  /**
   * The character set of a name as Java, a {@code .cpg} file or Windows spells it ("UTF-8", "1252",
   * "ANSI 1251", "88591", "65001"), or null if there is none.
   */
  public static @Nullable Charset named(String name) {
    String bare = name.strip().toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM|CP)[ _-]*", "");
    if (bare.equals("65001") || bare.equals("UTF 8")) {
      return StandardCharsets.UTF_8;
    }
    String iso = bare.replaceFirst("^(ISO[ _-]?)?8859[ _-]?", "ISO-8859-");
    for (String spelling : List.of("windows-" + bare, "MS" + bare, "IBM" + bare, iso, name)) {
      if (spelling.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(spelling)) {
        return Charset.forName(spelling);
      }
    }
    return null;
  }

  /** Whether the bytes are UTF-8. A last character may be cut short. */
  public static boolean isUtf8(byte[] sample) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
        .isError();
  }

  /**
   * Whether the bytes are UTF-8 but for a stray few. Reading those as a code page would garble
   * every sound letter. Text in a code page forms UTF-8 letters by chance, but has more faults.
   */
  public static boolean isDamagedUtf8(byte[] sample) {
    String text = new String(sample, StandardCharsets.UTF_8);
    long faults = text.chars().filter(c -> c == '\uFFFD').count();
    long letters = text.chars().filter(c -> c > Byte.MAX_VALUE).count() - faults;
    return letters >= 3 * faults;
  }

  /**
   * The likeliest code page of text that is not UTF-8. Latin scripts have their accented letters
   * scattered among ASCII ones, and statistics cannot tell their code pages apart on a list of
   * names, so these are taken as {@link #WESTERN}. Other scripts go to the detector. It needs some
   * sentences, so a few East Asian names are told by their everyday characters.
   */
  public static Charset guessCodePage(byte[] sample) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < sample.length; i++) {
      if (sample[i] < 0) {
        high++;
        inRuns += i > 0 && sample[i - 1] < 0 ? 1 : 0;
      }
    }
    if (3 * inRuns < high) {
      // Japanese may pair its bytes with ASCII ones, as a curly quote before a letter does.
      return Objects.requireNonNullElse(EastAsian.fitting(sample, 3), WESTERN);
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    String detected = detector.getDetectedCharset();
    Charset charset = detected == null ? null : named(detected);
    Charset likely =
        charset == null || !charset.canEncode() || charset.equals(StandardCharsets.UTF_8)
            ? WESTERN
            : charset;
    boolean isAlphabet = likely.newEncoder().maxBytesPerChar() == 1;
    if (!isAlphabet && !likely.name().equals("EUC-KR")) {
      return likely;
    }
    // The detector takes a few East Asian words for some alphabet, or Chinese ones for Korean.
    return Objects.requireNonNullElse(
        EastAsian.fitting(sample, 2),
        isAlphabet && 2 * amongLatinLetters(sample) >= high ? WESTERN : likely);
  }

  /** How many bytes beyond ASCII touch one of its letters, as in "Größe" and in no Greek word. */
  private static int amongLatinLetters(byte[] sample) {
    int count = 0;
    for (int i = 0; i < sample.length; i++) {
      count += sample[i] < 0 && (isLetter(sample, i - 1) || isLetter(sample, i + 1)) ? 1 : 0;
    }
    return count;
  }

  private static boolean isLetter(byte[] sample, int at) {
    return at >= 0 && at < sample.length && sample[at] > 0 && Character.isLetter(sample[at]);
  }

  /** The warning that goes with every guess. */
  public static String guessWarning(String file, Charset guess) {
    return file
        + " does not say how its text is encoded, and is read as "
        + guess.name()
        + ". If letters look wrong, give --encoding.";
  }
}
