package org.pointlocation.internal.layer.face;

import java.util.HashMap;
import java.util.Map;

/**
 * Goes between faces and the positions of their parts, for as long as the {@link FaceTable} does
 * not change. It remembers the lists of features with many parts: a country of 30,000 islands would
 * else have its list read for each of them. It belongs to one thread.
 */
final class FaceLists {
  private static final int MANY_PARTS = 16;

  private final FaceTable faces;
  private final Map<Integer, int[]> longLists = new HashMap<>();

  FaceLists(FaceTable faces) {
    this.faces = faces;
  }

  int faceOf(int feature, int index) {
    return list(feature)[index];
  }

  StoredPart partOf(int face) {
    int feature = faces.featureOf(face);
    int[] list = list(feature);
    int index = 0;
    while (list[index] != face) {
      index++;
    }
    return new StoredPart(feature, index, face);
  }

  private int[] list(int feature) {
    int[] list = longLists.get(feature);
    if (list == null) {
      list = faces.facesOf(feature, 1);
      if (list.length >= MANY_PARTS) {
        longLists.put(feature, list);
      }
    }
    return list;
  }
}
