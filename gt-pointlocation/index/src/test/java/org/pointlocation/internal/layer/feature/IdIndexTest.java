package org.pointlocation.internal.layer.feature;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlocation.internal.storage.block.MemoryBlocks;

class IdIndexTest {
  private final MemoryBlocks blocks = new MemoryBlocks(512);
  private final FeatureTable features =
      new FeatureTable(
          blocks,
          FeatureTable.create(blocks),
          new FeatureCodec(
              new LayerSchema(
                  "ids", new GeometryColumn("geom", 0, GeometryKind.ANY, true), null, List.of())));
  private final IdIndex index = new IdIndex(blocks, IdIndex.create(blocks), features);

  @TempDir Path scratch;

  @Test
  void idsThatShareACodeAreToldApart() {
    List<String> twins = twins();
    assertThat(load(twins)).isNull();
    index.check();
    index.remove(twins.get(0), 0);
    assertThat(index.number(twins.get(0))).isEqualTo(IdIndex.ABSENT);
    assertThat(index.number(twins.get(1))).isEqualTo(1);
  }

  @Test
  void aRepeatIsFoundAcrossAnIdWithTheSameCode() {
    List<String> twins = twins();
    assertThat(load(List.of(twins.get(0), twins.get(1), twins.get(0)))).isEqualTo(twins.get(0));
  }

  @Test
  void idsThatOnlyLookLikeTheSameNumberAreDistinct() {
    List<String> ids =
        List.of(
            "7", "07", "+7", "-7", "7.0", "٧", "", "0", "8589934591", "8589934592", "9".repeat(19));
    assertThat(load(ids)).isNull();
    for (int feature = 0; feature < ids.size(); feature++) {
      assertThat(features.id(feature)).isEqualTo(ids.get(feature));
      assertThat(index.number(ids.get(feature))).isEqualTo(feature);
    }
    assertThat(index.firstUnused(6)).isEqualTo(6);
    assertThat(index.firstUnused(7)).isEqualTo(8);
    assertThat(index.firstUnused(8589934591L)).isEqualTo(8589934593L);
  }

  private String load(List<String> ids) {
    try (IdIndex.Loader loader = index.loader(scratch)) {
      for (int feature = 0; feature < ids.size(); feature++) {
        features.put(feature, 1, ids.get(feature), new byte[0]);
        loader.add(ids.get(feature), feature);
      }
      return loader.finish();
    }
  }

  /** Two ids with one code, which turn up after about 2^17 tries. */
  private static List<String> twins() {
    Map<Long, String> seen = new HashMap<>();
    for (int i = 0; ; i++) {
      String id = "id" + i;
      String twin = seen.put(IdIndex.code(id), id);
      if (twin != null) {
        return List.of(twin, id);
      }
    }
  }
}
