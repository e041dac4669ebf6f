package org.pointlocation.internal.layer.sheet;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Collects the features of the faces that a lookup finds. There is usually one. */
final class Matches implements IntConsumer {
  private final FaceTable faces;
  private int[] features = new int[1];
  private int count;
  private int lastFace = -1;

  Matches(FaceTable faces) {
    this.faces = faces;
  }

  @Override
  public void accept(int face) {
    if (face == lastFace) {
      return;
    }
    lastFace = face;
    if (count == features.length) {
      features = Arrays.copyOf(features, 2 * count);
    }
    features[count++] = faces.featureOf(face);
  }

  /** The features in ascending order, each once. */
  int[] features() {
    if (count <= 1) {
      return count == 1 ? features : new int[0];
    }
    return Arrays.stream(features, 0, count).sorted().distinct().toArray();
  }
}
