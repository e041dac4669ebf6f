package org.pointlocation.cli.points;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;

/**
 * One coordinate as a person writes it: a number, or degrees with minutes and seconds, with a sign
 * or with the letter of a hemisphere before or after.
 *
 * @param value the number, negative for west and south
 * @param axis the axis that its letter names
 */
record Ordinate(double value, Axis axis) {
  enum Axis {
    UNSTATED,
    EAST,
    NORTH
  }

  /** No coordinate is longer, and the patterns are not meant for whole paragraphs. */
  static final int LONGEST = 64;

  private static final Pattern LETTERED =
      Pattern.compile("(?<before>[NSEW]?)\\h*(?<body>.*?)\\h*(?<after>[NSEW]?)");

  /**
   * Word processors turn the marks into quotes and accents, and keyboards lack the degree sign.
   * Minutes and seconds have two digits at most, since three are a group of thousands.
   */
  private static final Pattern ANGLE =
      Pattern.compile(
          """
          (?x) (?<sign>[+-]?) \\h* (?<degrees>\\d{1,3}(?:[.,]\\d+)?)
          (?: \\h* (?:[°º˚]|DEG)
            | (?: \\h*(?:[°º˚:D]|DEG)\\h* | \\h+ | - ) (?<minutes>PART)
              (?: \\h* ['′’‘´M]?
                | (?: \\h*['′’‘´M:]\\h* | \\h+ | - ) (?<seconds>PART) \\h* (?:["″”“S]|['′’´]{2})? ) )
          """
              .replace("PART", "\\d{1,2}(?:[.,]\\d+)?"));

  /** Without a letter or one of these marks, spaces group thousands and a dash makes a range. */
  private static final Pattern ANGLE_MARK = Pattern.compile("[°º˚D]|:.*:");

  /** Here an S stands for seconds, not for south. */
  private static final Pattern ENDS_IN_SECONDS = Pattern.compile(".*M\\h*[\\d.,]+\\h*S");

  /**
   * Reads a cell.
   *
   * @throws InputException if it holds no coordinate
   */
  static Ordinate read(String cell, NumberReader numbers) {
    double plain = numbers.plain(cell);
    if (!Double.isNaN(plain)) {
      return new Ordinate(plain, Axis.UNSTATED);
    }
    String text = NumberReader.clean(cell).toUpperCase(Locale.ROOT);
    Matcher parts = LETTERED.matcher(text);
    if (text.length() > LONGEST || !parts.matches()) {
      return new Ordinate(numbers.read(cell), Axis.UNSTATED);
    }
    boolean seconds = ENDS_IN_SECONDS.matcher(text).matches();
    String letter = parts.group("before") + (seconds ? "" : parts.group("after"));
    String body = parts.group("body");
    Matcher angle = ANGLE.matcher(body);
    boolean isAngle = angle.matches() && (!letter.isEmpty() || ANGLE_MARK.matcher(body).find());
    if (!isAngle && (letter.isEmpty() || !body.matches("[+-]?\\d.*"))) {
      return new Ordinate(numbers.read(cell), Axis.UNSTATED);
    }
    return withLetter(isAngle ? degrees(angle, cell) : beside(body, numbers), letter, cell);
  }

  /** Nobody groups thousands in degrees, so 41,878 N has one meaning. */
  private static double beside(String number, NumberReader numbers) {
    return number.matches("[+-]?(1[0-7]\\d|\\d{1,2})[.,]\\d{3}")
        ? part(number)
        : numbers.read(number);
  }

  private static double degrees(Matcher angle, String cell) {
    double seconds = 0;
    double perUnit = 3600;
    boolean hadFraction = false;
    for (String unit : new String[] {"degrees", "minutes", "seconds"}) {
      if (angle.group(unit) != null) {
        double value = part(angle.group(unit));
        // Seconds that were rounded up to 60 are common, and mean what they say.
        if (hadFraction || value > (unit.equals("degrees") ? 360 : 60)) {
          throw new InputException(Messages.quote(cell) + " has " + unit + " that cannot be");
        }
        hadFraction = value != Math.rint(value);
        seconds += value * perUnit;
      }
      perUnit /= 60;
    }
    double size = angle.group("minutes") == null ? part(angle.group("degrees")) : seconds / 3600;
    return angle.group("sign").equals("-") ? -size : size;
  }

  private static double part(String digits) {
    return Double.parseDouble(digits.replace(',', '.'));
  }

  private static Ordinate withLetter(double value, String letter, String cell) {
    boolean negates = letter.equals("W") || letter.equals("S");
    if (letter.length() > 1 || (negates && value < 0)) {
      throw new InputException(Messages.quote(cell) + " names its hemisphere twice");
    }
    Axis axis = letter.isEmpty() ? Axis.UNSTATED : "NS".contains(letter) ? Axis.NORTH : Axis.EAST;
    return new Ordinate(negates ? -value : value, axis);
  }

  /**
   * Whether two coordinates are north, then east. Only their letters can say so.
   *
   * @throws InputException if both name the same axis
   */
  static boolean areNorthFirst(Ordinate first, Ordinate second) {
    if (first.axis == second.axis && first.axis != Axis.UNSTATED) {
      throw new InputException(
          "both coordinates are " + (first.axis == Axis.EAST ? "east or west" : "north or south"));
    }
    return first.axis == Axis.NORTH || second.axis == Axis.EAST;
  }

  /** The x and y of two coordinates. */
  static double[] point(Ordinate first, Ordinate second) {
    return areNorthFirst(first, second)
        ? new double[] {second.value, first.value}
        : new double[] {first.value, second.value};
  }
}
