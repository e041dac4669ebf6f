package org.pointlocation.internal.shooter.telescoping;

import java.util.Random;
import org.pointlocation.shooting.Segment;

/** Sources of segments on small integer grids, where ties of every kind are common. */
enum Scene {
  /** Long level segments, many of which overlap. */
  STRIPS {
    @Override
    Segment draw(Random random, int step) {
      int y = random.nextInt(SIZE);
      return between(random, random.nextInt(SIZE), y, random.nextInt(SIZE), y);
    }
  },
  /** Short segments of any slope with shared endpoints. */
  MESH {
    @Override
    Segment draw(Random random, int step) {
      int x = random.nextInt(25) * 8;
      int y = random.nextInt(25) * 8;
      return between(random, x, y, x + 8 * random.nextInt(4), y + 8 * random.nextInt(-1, 2));
    }
  },
  /** Long slanting segments, which often cross those deleted before them. */
  SLANTS {
    @Override
    Segment draw(Random random, int step) {
      int y = random.nextInt(SIZE);
      return between(
          random, random.nextInt(SIZE), y, random.nextInt(SIZE), y + random.nextInt(-2, 3));
    }
  },
  /** Sorted by x and by y. */
  STAIRS {
    @Override
    Segment draw(Random random, int step) {
      double along = step / 8.0;
      return between(random, along, along, along + random.nextInt(SIZE / 4), along);
    }
  },
  /** All from one point. */
  FAN {
    @Override
    Segment draw(Random random, int step) {
      return between(random, SIZE / 2.0, 0, random.nextInt(SIZE), random.nextInt(SIZE));
    }
  },
  /** Few distinct x, with lengths of every scale. */
  COLUMNS {
    @Override
    Segment draw(Random random, int step) {
      int y = random.nextInt(SIZE);
      return between(random, 0, y, SIZE >> random.nextInt(8), y);
    }
  };

  static final int SIZE = 200;

  abstract Segment draw(Random random, int step);

  private static Segment between(Random random, double ax, double ay, double bx, double by) {
    int face = random.nextInt(3);
    boolean top = random.nextBoolean();
    return ax <= bx
        ? new Segment(ax, ay, Math.max(bx, ax + 1), by, face, top)
        : new Segment(bx, by, ax, ay, face, top);
  }
}
