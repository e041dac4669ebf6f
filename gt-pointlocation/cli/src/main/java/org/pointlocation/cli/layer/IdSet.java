package org.pointlocation.cli.layer;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * The ids of a source as 64-bit fingerprints, at eight bytes each. Different fingerprints prove
 * different ids; equal ones only suggest equal ids, so callers confirm what they suggest.
 */
final class IdSet {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private long[] fingerprints = new long[1024];
  private int size;
  private boolean sorted;

  static long fingerprint(String id) {
    long hash = id.length();
    for (int i = 0; i < id.length(); i++) {
      hash = (hash + id.charAt(i)) * GOLDEN_RATIO;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  void add(String id) {
    if (size == fingerprints.length) {
      fingerprints = Arrays.copyOf(fingerprints, size + size / 2);
    }
    fingerprints[size++] = fingerprint(id);
    sorted = false;
  }

  int size() {
    return size;
  }

  boolean mayContain(String id) {
    sort();
    return Arrays.binarySearch(fingerprints, 0, size, fingerprint(id)) >= 0;
  }

  /** Up to {@code most} of the fingerprints that were added more than once. */
  Set<Long> repeated(int most) {
    sort();
    Set<Long> repeated = new HashSet<>();
    for (int i = 1; i < size && repeated.size() < most; i++) {
      if (fingerprints[i] == fingerprints[i - 1]) {
        repeated.add(fingerprints[i]);
      }
    }
    return repeated;
  }

  private void sort() {
    if (!sorted) {
      Arrays.sort(fingerprints, 0, size);
      sorted = true;
    }
  }
}
