package org.pointlocation.cli.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Drops the Markdown fence around text that was copied from a page or a chat. Lines keep their
 * numbers. Text that does not open with a fence passes untouched.
 */
final class UnfencedReader extends Reader {
  /** Enough for a fence with the name of its language, or with some empty lines after it. */
  private static final int LOOKAHEAD = 64;

  private static final Pattern OPENING = Pattern.compile("`{3,}[ \\w-]*(?=[\r\n])");
  private static final Pattern CLOSING = Pattern.compile("`{3,}\\s*");

  private final PushbackReader in;
  private boolean started;
  private boolean fenced;

  UnfencedReader(Reader text) {
    in = new PushbackReader(text, LOOKAHEAD);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!started) {
      started = true;
      fenced = skipsOpening();
    }
    if (!fenced || length == 0) {
      return in.read(target, offset, length);
    }
    int count = 0;
    for (int next; count < length && (next = nextInFence()) >= 0; count++) {
      target[offset + count] = (char) next;
    }
    return count == 0 ? -1 : count;
  }

  private boolean skipsOpening() throws IOException {
    String start = ahead(in.read());
    Matcher opening = OPENING.matcher(start);
    boolean opens = opening.lookingAt();
    in.unread(start.substring(opens ? opening.end() : 0).toCharArray());
    return opens;
  }

  /** The next character, or -1 at the end or at a fence that ends the text. */
  private int nextInFence() throws IOException {
    int next = in.read();
    if (next == '`') {
      String rest = ahead(next);
      if (rest.length() < LOOKAHEAD && CLOSING.matcher(rest).matches()) {
        return -1;
      }
      in.unread(rest.substring(1).toCharArray());
    }
    return next;
  }

  /** A character that was read, and those after it if it may begin a fence. */
  private String ahead(int first) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = first; next >= 0; next = in.read()) {
      text.append((char) next);
      if (first != '`' || text.length() == LOOKAHEAD) {
        break;
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
