package org.pointlocation.shooting;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.pointlocation.internal.planar.exact.Predicates;

/** The oracle for all shooters: a list, ordered along each ray by exact heights and slopes. */
public final class BruteForceShooter implements RayShooter {
  private final List<Segment> segments = new ArrayList<>();

  /** Everything that a cursor has left. */
  public static List<Segment> drain(RayCursor cursor) {
    List<Segment> hits = new ArrayList<>();
    for (Segment hit = cursor.next(); hit != null; hit = cursor.next()) {
      hits.add(hit);
    }
    return hits;
  }

  public List<Segment> segments() {
    return List.copyOf(segments);
  }

  /** Whether inserting the segment would keep the precondition of a shooter. */
  public boolean admits(Segment a) {
    return segments.stream()
        .noneMatch(
            b ->
                a.equals(b)
                    || Predicates.cross(
                        a.x1(), a.y1(), a.x2(), a.y2(), b.x1(), b.y1(), b.x2(), b.y2()));
  }

  /** Asserts that the other shooter's rays from the point meet the same segments, on both sides. */
  public void assertSameRays(RayShooter other, double x, double y) {
    for (Side side : Side.values()) {
      assertThat(drain(other.shoot(x, y, side)))
          .as("%s of (%s, %s)", side, x, y)
          .isEqualTo(drain(shoot(x, y, side)));
    }
  }

  @Override
  public void insert(Segment segment) {
    segments.add(segment);
  }

  @Override
  public boolean delete(Segment segment) {
    return segments.remove(segment);
  }

  @Override
  public long size() {
    return segments.size();
  }

  @Override
  public RayCursor shoot(double x, double y, Side side) {
    Comparator<Hit> bySlope = Comparator.comparing(Hit::slope);
    Iterator<Segment> hits =
        segments.stream()
            .filter(s -> side.spans(s.x1(), s.x2(), x))
            .map(s -> Hit.of(s, x))
            .filter(
                hit -> hit.height().compareTo(new Fraction(new BigDecimal(y), BigDecimal.ONE)) >= 0)
            .sorted(
                Comparator.comparing(Hit::height)
                    .thenComparing(side == Side.RIGHT ? bySlope : bySlope.reversed())
                    .thenComparing(hit -> !hit.segment().interiorBelow())
                    .thenComparing(hit -> hit.segment().face())
                    .thenComparing(hit -> hit.segment().x1())
                    .thenComparing(hit -> hit.segment().x2()))
            .map(Hit::segment)
            .iterator();
    return () -> hits.hasNext() ? hits.next() : null;
  }

  private record Fraction(BigDecimal over, BigDecimal under) implements Comparable<Fraction> {
    @Override
    public int compareTo(Fraction other) {
      return over.multiply(other.under).compareTo(other.over.multiply(under));
    }
  }

  private record Hit(Segment segment, Fraction height, Fraction slope) {
    static Hit of(Segment s, double x) {
      BigDecimal run = new BigDecimal(s.x2()).subtract(new BigDecimal(s.x1()));
      BigDecimal rise = new BigDecimal(s.y2()).subtract(new BigDecimal(s.y1()));
      BigDecimal along = new BigDecimal(x).subtract(new BigDecimal(s.x1()));
      BigDecimal height = new BigDecimal(s.y1()).multiply(run).add(rise.multiply(along));
      return new Hit(s, new Fraction(height, run), new Fraction(rise, run));
    }
  }
}
