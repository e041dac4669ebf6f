package org.pointlocation.shooting;

import org.pointlocation.internal.shooter.composite.StandaloneComposite;
import org.pointlocation.internal.shooter.horizontal.HorizontalShooter;
import org.pointlocation.internal.shooter.telescoping.TelescopingTree;
import org.pointlocation.internal.storage.block.BlockReader;
import org.pointlocation.internal.storage.block.BlockWriter;
import org.pointlocation.internal.storage.block.MemoryBlocks;

/** The ray shooters that can be used alone: {@link #inMemory}, or in a {@link ShooterFile}. */
public enum ShooterKind {
  /**
   * Weighted telescoping search, for any segments that do not cross. It keeps several copies of a
   * segment, so that a query reads few blocks.
   */
  GENERAL(1),
  /** A cheaper structure that refuses segments unless they are horizontal. */
  HORIZONTAL(2),
  /**
   * Munro and Nekrich's Theorem 1: the same segments and answers as {@link #GENERAL}, in linear
   * space. Updates transfer fewer blocks on average, and queries read more. Segments that run along
   * another with the interior on the same side take as much space as in {@link #GENERAL}.
   */
  COMPOSITE(3);

  /** The block size of files, for which the shooters' defaults were measured. */
  private static final int BLOCK_SIZE = 4096;

  private final int code;

  ShooterKind(int code) {
    this.code = code;
  }

  /** A new, empty shooter on the heap. Threads may share it only while nobody changes it. */
  public RayShooter inMemory() {
    MemoryBlocks blocks = new MemoryBlocks(BLOCK_SIZE);
    return open(blocks, create(blocks));
  }

  /** The number that stands for this kind in a file. */
  int code() {
    return code;
  }

  int create(BlockWriter blocks) {
    return switch (this) {
      case GENERAL -> TelescopingTree.create(blocks);
      case HORIZONTAL -> HorizontalShooter.create(blocks);
      case COMPOSITE -> StandaloneComposite.create(blocks);
    };
  }

  RayShooter open(BlockReader blocks, int root) {
    return switch (this) {
      case GENERAL -> new TelescopingTree(blocks, root);
      case HORIZONTAL -> new HorizontalShooter(blocks, root);
      case COMPOSITE -> new StandaloneComposite(blocks, root);
    };
  }
}
