package org.pointlocation.internal.shooter.panel;

import static java.util.Objects.requireNonNull;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.pointlocation.internal.shooter.composite.CompositeShooter;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.sort.RecordSorter;
import org.pointlocation.internal.storage.table.LongTree;

/**
 * The directory of panels. Each is opened when first asked for and then kept, so that finding it
 * again reads no block. Threads may share a directory that is opened on a snapshot.
 *
 * <p>It is a tree whose keys are the right borders. A value is the left border as a double, the
 * composite's root as an int, and as a long the number of segments that cross the right border.
 */
final class Panels {
  private static final int FROM = 0;
  private static final int ROOT = 8;
  private static final int CROSSING = 12;
  private static final int VALUE_BYTES = 20;

  final LongTree table;
  private final BlockReader blocks;
  private volatile Opened opened = new Opened(new double[0], new Panel[0]);

  Panels(BlockReader blocks, int root) {
    this.blocks = blocks;
    this.table = new LongTree(blocks, root);
  }

  /** The panel just right of x. */
  Panel at(double x) {
    Opened known = opened;
    int index = known.firstEndingAfter(x);
    return index < known.panels.length && known.panels[index].from() <= x
        ? known.panels[index]
        : open(x < Double.MAX_VALUE ? x : Double.MAX_VALUE);
  }

  /** The panel just left of x. */
  Panel before(double x) {
    return at(Math.nextDown(x));
  }

  /** Reports the panels that reach into an x range, from left to right. */
  void forEachIn(double from, double to, Consumer<Panel> action) {
    for (double x = from; x < to; ) {
      Panel panel = at(x);
      action.accept(panel);
      x = panel.to();
    }
  }

  void forEach(Consumer<Panel> action) {
    forEachIn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, action);
  }

  /** The number of segments that cross a panel's right border. */
  long crossing(double border) {
    return entry(border).getLong(CROSSING);
  }

  void addCrossing(double border, long change) {
    if (change != 0) {
      ByteBuffer old = entry(border);
      put(old.getDouble(FROM), border, old.getInt(ROOT), old.getLong(CROSSING) + change);
    }
  }

  /** Enters a panel by its borders, its composite's root and the crossings on its right. */
  void put(double from, double to, int composite, long crossing) {
    byte[] value = new byte[VALUE_BYTES];
    wrap(value).putDouble(FROM, from).putInt(ROOT, composite).putLong(CROSSING, crossing);
    table.put(RecordSorter.key(to), value);
  }

  void put(PanelCutter.Cut panel) {
    put(panel.from(), panel.to(), panel.composite(), panel.crossing());
  }

  /** Drops a panel from the directory. Its blocks are the caller's to free. */
  void remove(Panel panel) {
    table.remove(RecordSorter.key(panel.to()));
    opened = opened.without(panel);
  }

  private synchronized Panel open(double x) {
    int index = opened.firstEndingAfter(x);
    if (index < opened.panels.length && opened.panels[index].from() <= x) {
      return opened.panels[index];
    }
    LongTree.Cursor cursor = table.from(RecordSorter.key(x) + 1);
    require(cursor.next() && wrap(cursor.value()).getDouble(FROM) <= x, "panels cover the plane");
    ByteBuffer entry = wrap(cursor.value());
    Panel panel =
        new Panel(
            entry.getDouble(FROM),
            RecordSorter.value(cursor.key()),
            new CompositeShooter(blocks, entry.getInt(ROOT)));
    opened = opened.with(index, panel);
    return panel;
  }

  private ByteBuffer entry(double border) {
    return wrap(requireNonNull(table.get(RecordSorter.key(border))));
  }

  private static ByteBuffer wrap(byte[] value) {
    return ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Some panels from left to right, with their right borders. It never changes. */
  private static final class Opened {
    final double[] ends;
    final Panel[] panels;

    Opened(double[] ends, Panel[] panels) {
      this.ends = ends;
      this.panels = panels;
    }

    int firstEndingAfter(double x) {
      int at = 0;
      for (int rest = ends.length + 1; rest > 1; rest -= rest >>> 1) {
        int middle = at + (rest >>> 1);
        at = ends[middle - 1] <= x ? middle : at;
      }
      return at;
    }

    Opened with(int index, Panel panel) {
      Opened more =
          new Opened(Arrays.copyOf(ends, ends.length + 1), Arrays.copyOf(panels, ends.length + 1));
      System.arraycopy(ends, index, more.ends, index + 1, ends.length - index);
      System.arraycopy(panels, index, more.panels, index + 1, ends.length - index);
      more.ends[index] = panel.to();
      more.panels[index] = panel;
      return more;
    }

    Opened without(Panel panel) {
      Panel[] rest =
          Arrays.stream(panels).filter(other -> other.to() != panel.to()).toArray(Panel[]::new);
      return new Opened(Arrays.stream(rest).mapToDouble(Panel::to).toArray(), rest);
    }
  }
}
