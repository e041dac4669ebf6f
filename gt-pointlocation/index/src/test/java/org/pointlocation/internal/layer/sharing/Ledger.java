package org.pointlocation.internal.layer.sharing;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.layer.Layer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.TestLayers;
import org.pointlocation.internal.layer.geometry.RandomShapes;
import org.pointlocation.store.Locator;

/**
 * A layer whose content follows from the commit number alone, so that any process can verify any
 * commit. Commit 1 makes a row of squares. Each later commit moves one of them and stamps it with
 * its number, and adds an entry without geometry that has its number and an id that the writer has
 * drawn. Some commits carry a text too long for the journal.
 */
final class Ledger {
  static final String LAYER = "ledger";
  static final int SQUARES = 24;

  private static final int LARGE_EVERY = 19;
  private static final int LARGE_CHARS = 300_000;

  private Ledger() {}

  static void create(StoreWriter writer) {
    LayerEditor editor = writer.createLayer(TestLayers.schema(LAYER));
    for (int square = 0; square < SQUARES; square++) {
      editor.add("square " + square, shape(square, 1), values(square, 1));
    }
  }

  static void append(StoreWriter writer, int commit, long id) {
    LayerEditor editor = writer.edit(LAYER);
    int square = commit % SQUARES;
    int feature = editor.number("square " + square);
    editor.setGeometry(feature, shape(square, commit));
    editor.setAttributes(feature, values(square, commit));
    editor.add(Long.toString(id), null, TestLayers.values("entry", commit));
    editor.reserveIds(id + 1);
  }

  private static Geometry shape(int square, int stamp) {
    return RandomShapes.square(2 * square, 2 * (stamp % 5), 1);
  }

  private static Object[] values(int square, int stamp) {
    String text = square + "/" + stamp + " ";
    return TestLayers.values(
        stamp % LARGE_EVERY == 0 ? text.repeat(LARGE_CHARS / text.length()) : text, stamp);
  }

  /** Requires a locator to answer as the given commit does. */
  static void verify(Locator locator, int commit) {
    for (int square = 0; square < SQUARES; square++) {
      int last = commit - Math.floorMod(commit - square, SQUARES);
      int stamp = Math.max(1, last);
      for (int row = 0; row < 5; row++) {
        int found = locator.locate(2 * square + 0.5, 2 * row + 0.5);
        boolean right =
            row == stamp % 5
                ? found != Locator.NO_FEATURE
                    && locator.id(found).equals("square " + square)
                    && locator.attributes(found).equals(Arrays.asList(values(square, stamp)))
                : found == Locator.NO_FEATURE;
        if (!right) {
          throw new AssertionError("Wrong answer at " + List.of(square, row) + " in " + commit);
        }
      }
    }
  }

  /** The commit that added an entry, or 0 if there is none. */
  static int commitOf(Layer layer, String id) {
    int feature = layer.number(id);
    return feature < 0 ? 0 : (Integer) layer.attribute(feature, 1);
  }
}
