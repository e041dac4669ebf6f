package org.pointlocation.internal.shooter.coloured;

import static org.pointlocation.internal.shooter.coloured.Direction.BACKWARD;
import static org.pointlocation.internal.shooter.coloured.Direction.FORWARD;
import static org.pointlocation.internal.storage.block.BlockReader.NONE;
import static org.pointlocation.internal.storage.block.BlockStructure.require;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.Blocks;

/**
 * The recursive case of a {@link ColouredUniverse}, after van Emde Boas. The universe is cut into
 * about its square root of {@link Cluster}s. A search goes on either within its own cluster or in
 * the top universe of clusters, never in both.
 *
 * <p>Invariants: a cluster holds each colour's extremes, and its inner universe exactly the keys
 * strictly between them; the top universe gives each cluster the colours of its keys; a cluster
 * without keys has no block. The array of clusters is one block, so beyond B squared keys the
 * clusters grow faster than the square root.
 *
 * <p>Removing an extreme also searches for the next one, where the paper only recurses once. Its
 * worst case is therefore the square of the paper's bound.
 *
 * <pre>
 * 0  i32  the root of the top universe, or 0 before the first key
 * 4  i32  each cluster's block, or 0
 * </pre>
 */
final class ClusteredUniverse implements ColouredUniverse {
  private static final int TOP = 0;

  private final BlockReader blocks;
  private final int root;
  private final int topBits;
  private final int innerBits;
  private final ColouredShape shape;

  ClusteredUniverse(BlockReader blocks, int root, int bits, ColouredShape shape) {
    int slots = blocks.blockSize() / Integer.BYTES - 1;
    this.blocks = blocks;
    this.root = root;
    this.topBits = Math.min(bits / 2, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(slots));
    this.innerBits = bits - topBits;
    this.shape = shape;
  }

  @Override
  public @Nullable Match<Integer> find(int key, Colours wanted, Direction direction) {
    int number = key >> innerBits;
    Match<Integer> match = findWithin(number, key - (number << innerBits), wanted, direction);
    if (match != null || pointer(TOP) == NONE) {
      return match;
    }
    Match<Integer> other = top().find(number + direction.step(), wanted, direction);
    if (other == null) {
      return null;
    }
    int edge = direction == FORWARD ? 0 : 1 << innerBits;
    Cluster cluster = new Cluster(blocks, other.value());
    return absolute(other.key(), cluster.nearestExtreme(edge, wanted, colours(), direction));
  }

  private @Nullable Match<Integer> findWithin(
      int number, int key, Colours wanted, Direction direction) {
    Cluster cluster = number < 0 || number >= 1 << topBits ? null : cluster(number);
    if (cluster == null) {
      return null;
    }
    Match<Integer> nearest = cluster.nearestExtreme(key, wanted, colours(), direction);
    if (nearest != null && cluster.inner() != NONE) {
      Match<Integer> between = inner(cluster).find(key, wanted, direction);
      if (between != null && direction.reaches(between.key(), nearest.key())) {
        nearest = between;
      }
    }
    return absolute(number, nearest);
  }

  private @Nullable Match<Integer> absolute(int number, @Nullable Match<Integer> match) {
    return match == null ? null : new Match<>((number << innerBits) + match.key(), match.value());
  }

  @Override
  public void add(int key, Colours colours, int value) {
    if (colours.isEmpty()) {
      return;
    }
    int number = key >> innerBits;
    allocateIfMissing(TOP);
    allocateIfMissing(slot(number));
    Cluster cluster = new Cluster(blocks, pointer(slot(number)));
    Match<Integer> added = new Match<>(key - (number << innerBits), value);
    colours.forEach(colour -> add(number, cluster, colour, added));
    cluster.write();
  }

  private void add(int number, Cluster cluster, int colour, Match<Integer> added) {
    Match<Integer> least = cluster.first(colour, FORWARD);
    Match<Integer> greatest = cluster.first(colour, BACKWARD);
    if (least == null || greatest == null) {
      cluster.setFirst(colour, FORWARD, added);
      cluster.setFirst(colour, BACKWARD, added);
      top().add(number, Colours.of(colour), cluster.block());
      return;
    }
    Match<Integer> between = added;
    if (added.key() < least.key()) {
      cluster.setFirst(colour, FORWARD, added);
      between = least;
    } else if (added.key() > greatest.key()) {
      cluster.setFirst(colour, BACKWARD, added);
      between = greatest;
    }
    if (!least.equals(greatest)) {
      if (cluster.inner() == NONE) {
        cluster.setInner(ColouredUniverse.create(Blocks.writable(blocks)));
      }
      inner(cluster).add(between.key(), Colours.of(colour), between.value());
    }
  }

  @Override
  public void remove(int key, Colours colours) {
    if (colours.isEmpty()) {
      return;
    }
    int number = key >> innerBits;
    Cluster cluster = new Cluster(blocks, pointer(slot(number)));
    colours.forEach(colour -> remove(number, cluster, colour, key - (number << innerBits)));
    if (cluster.nearestExtreme(0, Colours.ALL, colours(), FORWARD) != null) {
      cluster.write();
      return;
    }
    BlockWriter writer = Blocks.writable(blocks);
    if (cluster.inner() != NONE) {
      inner(cluster).destroy(writer);
    }
    writer.free(cluster.block());
    setPointer(slot(number), NONE);
  }

  private void remove(int number, Cluster cluster, int colour, int key) {
    Match<Integer> least = Objects.requireNonNull(cluster.first(colour, FORWARD));
    Match<Integer> greatest = Objects.requireNonNull(cluster.first(colour, BACKWARD));
    if (least.equals(greatest)) {
      cluster.setFirst(colour, FORWARD, null);
      cluster.setFirst(colour, BACKWARD, null);
      top().remove(number, Colours.of(colour));
    } else if (key == least.key()) {
      cluster.setFirst(colour, FORWARD, takeNext(cluster, colour, key, FORWARD, greatest));
    } else if (key == greatest.key()) {
      cluster.setFirst(colour, BACKWARD, takeNext(cluster, colour, key, BACKWARD, least));
    } else {
      inner(cluster).remove(key, Colours.of(colour));
    }
  }

  /** Moves the heir of an extreme out of the inner universe. Failing one, the other inherits. */
  private Match<Integer> takeNext(
      Cluster cluster, int colour, int key, Direction direction, Match<Integer> otherExtreme) {
    Match<Integer> next =
        cluster.inner() == NONE ? null : inner(cluster).find(key, Colours.of(colour), direction);
    if (next == null) {
      return otherExtreme;
    }
    inner(cluster).remove(next.key(), Colours.of(colour));
    return next;
  }

  @Override
  public void forEachBlock(IntConsumer action) {
    action.accept(root);
    if (pointer(TOP) != NONE) {
      top().forEachBlock(action);
    }
    for (int number = 0; number < 1 << topBits; number++) {
      Cluster cluster = cluster(number);
      if (cluster != null) {
        action.accept(cluster.block());
        if (cluster.inner() != NONE) {
          inner(cluster).forEachBlock(action);
        }
      }
    }
  }

  @Override
  public void check() {
    if (pointer(TOP) == NONE) {
      return;
    }
    top().check();
    for (int number = 0; number < 1 << topBits; number++) {
      Cluster cluster = cluster(number);
      if (cluster == null) {
        Match<Integer> listed = top().find(number, Colours.ALL, FORWARD);
        require(listed == null || listed.key() != number, "the top lists no missing cluster");
      } else {
        check(number, cluster);
      }
    }
  }

  private void check(int number, Cluster cluster) {
    require(cluster.nearestExtreme(0, Colours.ALL, colours(), FORWARD) != null, "no empty cluster");
    if (cluster.inner() != NONE) {
      inner(cluster).check();
    }
    for (int colour = 0; colour < colours(); colour++) {
      Colours one = Colours.of(colour);
      Match<Integer> least = cluster.first(colour, FORWARD);
      Match<Integer> greatest = cluster.first(colour, BACKWARD);
      boolean listed =
          new Match<>(number, cluster.block()).equals(top().find(number, one, FORWARD));
      require(listed == (least != null), "the top has each cluster's colours");
      require(listed == (greatest != null), "a colour has both extremes or none");
      if (cluster.inner() != NONE) {
        int below = least == null ? 1 << innerBits : least.key();
        int above = greatest == null ? 0 : greatest.key();
        require(
            inner(cluster).find(below, one, BACKWARD) == null
                && inner(cluster).find(above, one, FORWARD) == null,
            "inner keys lie between the extremes");
      }
    }
  }

  private int colours() {
    return shape.colours() + 1;
  }

  private ColouredUniverse top() {
    return ColouredUniverse.open(blocks, pointer(TOP), topBits, shape);
  }

  private ColouredUniverse inner(Cluster cluster) {
    return ColouredUniverse.open(blocks, cluster.inner(), innerBits, shape);
  }

  private @Nullable Cluster cluster(int number) {
    int block = pointer(slot(number));
    return block == NONE ? null : new Cluster(blocks, block);
  }

  private static int slot(int cluster) {
    return cluster + 1;
  }

  private int pointer(int slot) {
    return blocks.read(root).getInt(slot * Integer.BYTES);
  }

  private void setPointer(int slot, int block) {
    ByteBuffer array = blocks.copy(root).putInt(slot * Integer.BYTES, block);
    Blocks.writable(blocks).write(root, array);
  }

  /** A block of zeros is an empty cluster and an empty universe alike. */
  private void allocateIfMissing(int slot) {
    if (pointer(slot) == NONE) {
      setPointer(slot, Blocks.writable(blocks).add(blocks.newBuffer()));
    }
  }
}
