package org.pointlocation.internal.layer.salvage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.mapdb.Disk;
import org.pointlocation.internal.storage.mapdb.SurvivingBlocks;
import org.pointlocation.store.CheckReport.Kind;
import org.pointlocation.store.CheckReport.Problem;
import org.pointlocation.store.Salvage.Loss;
import org.pointlocation.store.StoreException;

/** Names, for each bad block of a file, the features that a salvage would lose to it. */
public final class AffectedFeatures implements DamagedLayer.Visitor {
  private static final int MOST_BLOCKS = 100;

  /** A leaf of small polygons has fewer. A salvage lists all. */
  private static final int MOST_NAMES = 50;

  private final Map<Integer, Long> counts = new TreeMap<>();
  private final Map<Integer, List<String>> names = new TreeMap<>();

  private AffectedFeatures() {}

  /** A problem for each block that holds features, of the first hundred in each layer. */
  public static List<Problem> of(Disk disk, Path file) {
    List<Problem> problems = new ArrayList<>();
    try (SurvivingBlocks blocks = SurvivingBlocks.open(disk, file)) {
      for (DamagedLayer layer : DamagedStore.survey(file, blocks).layers()) {
        AffectedFeatures affected = new AffectedFeatures();
        layer.visit(affected);
        for (int block : affected.counts.keySet()) {
          problems.add(
              new Problem(Kind.STRUCTURE, layer.schema().name(), affected.describe(block)));
        }
      }
    } catch (StoreException catalogGone) {
      problems.add(new Problem(Kind.STRUCTURE, null, String.valueOf(catalogGone.getMessage())));
    }
    return problems;
  }

  @Override
  public void kept(String id, @Nullable Geometry geometry, @Nullable Object[] values) {}

  @Override
  public void lost(Loss loss, int block) {
    if (counts.size() < MOST_BLOCKS || counts.containsKey(block)) {
      counts.merge(block, 1L, Long::sum);
      List<String> known = names.computeIfAbsent(block, absent -> new ArrayList<>());
      if (loss.id() != null && known.size() < MOST_NAMES) {
        known.add("'" + loss.id() + "'");
      }
    }
  }

  private String describe(int block) {
    long count = counts.getOrDefault(block, 0L);
    List<String> known = names.getOrDefault(block, List.of());
    String list = known.isEmpty() ? ", ids and all" : ": " + String.join(", ", known);
    return "%s makes %s unreadable%s%s."
        .formatted(
            block == BlockReader.NONE ? "Wrong content" : "Block " + block,
            count == 1 ? "1 feature" : count + " features",
            list,
            known.isEmpty() || count == known.size()
                ? ""
                : " and " + (count - known.size()) + " more");
  }
}
