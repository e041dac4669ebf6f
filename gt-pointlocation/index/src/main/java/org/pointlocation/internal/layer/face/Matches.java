package org.pointlocation.internal.layer.face;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.pointlocation.store.Locator;

/** Collects the features of the faces that a lookup finds. There is usually one. */
final class Matches implements IntConsumer {
  private final FaceTable faces;
  private int[] features = new int[1];
  private int count;
  private int lastFace = -1;
  private boolean ascending = true;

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
      features = Arrays.copyOf(features, 8 * count);
    }
    features[count] = faces.featureOf(face);
    ascending &= count == 0 || features[count - 1] <= features[count];
    count++;
  }

  /** The least feature, or {@code NO_FEATURE}. */
  int first() {
    int first = count == 0 ? Locator.NO_FEATURE : features[0];
    for (int i = 1; i < count; i++) {
      first = Math.min(first, features[i]);
    }
    return first;
  }

  /** The features in ascending order, each once. */
  int[] features() {
    if (count <= 1) {
      return count == 1 ? features : new int[0];
    }
    if (!ascending) {
      Arrays.sort(features, 0, count);
    }
    int distinct = 1;
    for (int i = 1; i < count; i++) {
      if (features[i] != features[distinct - 1]) {
        features[distinct++] = features[i];
      }
    }
    return Arrays.copyOf(features, distinct);
  }
}
