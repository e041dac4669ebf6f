package org.pointlocation.internal.layer.maintenance;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.pointlocation.internal.layer.LayerEditor;
import org.pointlocation.internal.layer.StoreWriter;
import org.pointlocation.internal.layer.maintenance.Cadastre.District;
import org.pointlocation.internal.layer.maintenance.Cadastre.Parcel;

/**
 * An endless seeded sequence of steps on a store, each with the content that it must leave. That
 * content is worked out without a store, so a second process can follow what the first did.
 */
final class Script {
  enum Kind {
    /** Makes or replaces a layer, by the bulk path. */
    LOAD,
    EDIT,
    /** Changes a good part of a layer. */
    LARGE_EDIT,
    /** Adds more segments than a telescoping tree takes, so that it is merged with the runs. */
    MERGE,
    /** Adds an attribute, or drops it again, which rewrites the features. */
    ALTER,
    /** Builds an attribute index, or drops it again. */
    INDEX,
    REOPEN,
    BACKUP,
    COMPACT
  }

  /** Every kind comes up within the first round. */
  static final List<Kind> ROUND =
      List.of(
          Kind.LOAD,
          Kind.EDIT,
          Kind.EDIT,
          Kind.EDIT,
          Kind.INDEX,
          Kind.EDIT,
          Kind.ALTER,
          Kind.LARGE_EDIT,
          Kind.BACKUP,
          Kind.EDIT,
          Kind.COMPACT,
          Kind.ALTER,
          Kind.LOAD,
          Kind.REOPEN,
          Kind.LARGE_EDIT,
          Kind.MERGE,
          Kind.EDIT);

  /** More segments than the telescoping tree of a small layer holds. */
  static final int MERGED_SEGMENTS = 3000;

  /** A step, whose changes are one transaction. */
  record Step(Kind kind, List<Consumer<StoreWriter>> changes, Cadastre before, Cadastre after) {}

  private final Random random;
  private final int parcels;
  private final List<District> districts = new ArrayList<>();
  private int steps;
  private int cells;

  /** A script whose layers are loaded with up to so many parcels. */
  Script(long seed, int parcels) {
    this.random = new Random(seed);
    this.parcels = parcels;
  }

  Step next() {
    Cadastre before = new Cadastre(List.copyOf(districts));
    Kind kind = ROUND.get(steps++ % ROUND.size());
    List<Consumer<StoreWriter>> changes =
        switch (kind) {
          case LOAD -> load("district" + random.nextInt(2));
          case EDIT -> edit(1 + random.nextInt(4), 0);
          case LARGE_EDIT -> edit(parcels / 4 + random.nextInt(parcels / 2), 0);
          case MERGE -> edit(2, MERGED_SEGMENTS);
          case ALTER, INDEX -> alter(kind);
          default -> List.of();
        };
    return new Step(kind, changes, before, new Cadastre(List.copyOf(districts)));
  }

  private List<Consumer<StoreWriter>> load(String name) {
    List<Consumer<StoreWriter>> changes = new ArrayList<>();
    if (districts.removeIf(district -> district.name().equals(name))) {
      changes.add(writer -> writer.removeLayer(name));
    }
    District district = new District(name, new ArrayList<>());
    changes.add(writer -> writer.createLayer(district.schema()));
    for (int left = parcels - random.nextInt(parcels / 2); left > 0; left--) {
      add(district, 1, changes);
    }
    districts.add(district);
    return changes;
  }

  private List<Consumer<StoreWriter>> alter(Kind kind) {
    District old = districts.get(0);
    List<String> toggled = old.indexes().isEmpty() ? List.of("owner") : List.of();
    District district =
        new District(
            old.name(),
            old.parcels(),
            old.zoned() ^ (kind == Kind.ALTER),
            kind == Kind.INDEX ? toggled : old.indexes());
    districts.set(0, district);
    return List.of(writer -> writer.alterLayer(district.schema()));
  }

  private void add(District district, int roofVertices, List<Consumer<StoreWriter>> changes) {
    int cell = cells++;
    Parcel parcel = new Parcel("p" + cell, owner(), Parcel.cell(cell, 1, roofVertices));
    district.parcels().add(parcel);
    changes.add(
        writer ->
            writer
                .edit(district.name())
                .add(parcel.id(), parcel.polygon(), district.values(parcel)));
  }

  /** Makes random changes, then adds a parcel with so many vertices in its roof, if any. */
  private List<Consumer<StoreWriter>> edit(int count, int roofVertices) {
    int index = random.nextInt(districts.size());
    District old = districts.get(index);
    District district =
        new District(old.name(), new ArrayList<>(old.parcels()), old.zoned(), old.indexes());
    districts.set(index, district);
    List<Consumer<StoreWriter>> changes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (district.parcels().isEmpty() || random.nextInt(3) == 0) {
        add(district, 1, changes);
      } else {
        changes.add(changeOrRemove(district, random.nextInt(district.parcels().size())));
      }
    }
    if (roofVertices > 0) {
      add(district, roofVertices, changes);
    }
    return changes;
  }

  private Consumer<StoreWriter> changeOrRemove(District district, int index) {
    Parcel old = district.parcels().get(index);
    if (random.nextInt(3) == 0) {
      district.parcels().remove(index);
      return writer -> {
        LayerEditor editor = writer.edit(district.name());
        editor.remove(editor.number(old.id()));
      };
    }
    int cell = Integer.parseInt(old.id().substring(1));
    Parcel parcel =
        new Parcel(old.id(), owner(), Parcel.cell(cell, random.nextDouble(0.5, 1.1), 1));
    district.parcels().set(index, parcel);
    return writer -> {
      LayerEditor editor = writer.edit(district.name());
      editor.setGeometry(editor.number(parcel.id()), parcel.polygon());
      editor.setAttributes(editor.number(parcel.id()), district.values(parcel));
    };
  }

  private String owner() {
    return Long.toHexString(random.nextLong()).repeat(1 + random.nextInt(8));
  }
}
