package org.pointlocation.internal.storage.sort;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.RandomAccess;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A list that moves to a scratch file when it outgrows a limit. It can be appended to, changed in
 * place and sorted, but not removed from. It belongs to one thread.
 *
 * <p>Within the limit it is an array list and touches no file. Beyond it, the heap holds one page
 * of elements, so it should be read in order, forwards or backwards. Unlike a {@link RecordSorter}
 * it sorts by a comparator, for orders that no key expresses.
 */
public final class ScratchList<T> extends AbstractList<T> implements RandomAccess, AutoCloseable {
  /** Turns an element into a fixed number of longs, and back into an equal element. */
  public interface Codec<T> {
    int width();

    void encode(T element, long[] words, int at);

    T decode(long[] words, int at);
  }

  private static final int PAGE_ELEMENTS = 128;

  private final Supplier<Path> folder;
  private final Codec<T> codec;
  private final int heapLimit;

  /** The elements that follow those in the file, which are a whole number of pages. */
  private List<T> tail = new ArrayList<>();

  private @Nullable ScratchFile file;
  private @Nullable Page page;
  private int spilled;

  /** An empty list that keeps about {@code heapLimit} elements on the heap at most. */
  public ScratchList(Supplier<Path> folder, Codec<T> codec, int heapLimit) {
    this.folder = folder;
    this.codec = codec;
    this.heapLimit = Math.max(1, heapLimit / PAGE_ELEMENTS) * PAGE_ELEMENTS;
  }

  @Override
  public int size() {
    return spilled + tail.size();
  }

  @Override
  public T get(int index) {
    if (index >= spilled) {
      return tail.get(index - spilled);
    }
    if (page == null) {
      page = new Page();
    }
    return page.get(index);
  }

  @Override
  public T set(int index, T element) {
    if (index >= spilled) {
      return tail.set(index - spilled, element);
    }
    T old = get(index);
    Objects.requireNonNull(page).set(index, element);
    return old;
  }

  @Override
  public boolean add(T element) {
    if (tail.size() == (spilled == 0 ? heapLimit : PAGE_ELEMENTS)) {
      spillTail();
    }
    return tail.add(element);
  }

  /** A stable merge sort. Stretches that fit the heap are sorted, and then merged in one pass. */
  @Override
  public void sort(Comparator<? super T> order) {
    if (spilled == 0) {
      tail.sort(order);
      return;
    }
    try (ScratchList<T> sorted = new ScratchList<>(folder, codec, PAGE_ELEMENTS)) {
      PriorityQueue<Stretch> stretches =
          new PriorityQueue<>(
              Comparator.<Stretch, T>comparing(stretch -> stretch.head, order)
                  .thenComparingInt(stretch -> stretch.next));
      for (int from = 0; from < size(); from += heapLimit) {
        List<T> stretch = new ArrayList<>(subList(from, Math.min(size(), from + heapLimit)));
        stretch.sort(order);
        sorted.addAll(stretch);
        stretches.add(sorted.new Stretch(stretch.get(0), from + 1, sorted.size()));
      }
      close();
      while (!stretches.isEmpty()) {
        Stretch lowest = stretches.remove();
        add(lowest.head);
        if (lowest.advance()) {
          stretches.add(lowest);
        }
      }
    }
  }

  /** Empties the list, and deletes its file. */
  @Override
  public void close() {
    tail = new ArrayList<>();
    spilled = 0;
    page = null;
    if (file != null) {
      file.close();
      file = null;
    }
  }

  private void spillTail() {
    if (file == null) {
      file = new ScratchFile(folder.get());
    }
    long[] words = new long[PAGE_ELEMENTS * codec.width()];
    for (int from = 0; from < tail.size(); from += PAGE_ELEMENTS) {
      for (int i = 0; i < PAGE_ELEMENTS; i++) {
        codec.encode(tail.get(from + i), words, i * codec.width());
      }
      file.append(words, words.length);
    }
    spilled = Math.addExact(spilled, tail.size());
    tail = new ArrayList<>(PAGE_ELEMENTS);
  }

  /** A window on one page of the file, which moves to the element that is asked for. */
  private final class Page {
    private final long[] words = new long[PAGE_ELEMENTS * codec.width()];
    private int first = -1;

    T get(int index) {
      return codec.decode(words, show(index));
    }

    void set(int index, T element) {
      codec.encode(element, words, show(index));
      Objects.requireNonNull(file).write((long) first * codec.width(), words, words.length);
    }

    private int show(int index) {
      int offset = Objects.checkIndex(index, spilled) % PAGE_ELEMENTS;
      if (first != index - offset) {
        first = index - offset;
        Objects.requireNonNull(file).read((long) first * codec.width(), words, words.length);
      }
      return offset * codec.width();
    }
  }

  /** What is left of a sorted stretch of this list during a merge. */
  private final class Stretch {
    private final Page window = new Page();
    private final int end;
    private T head;
    private int next;

    Stretch(T head, int next, int end) {
      this.head = head;
      this.next = next;
      this.end = end;
    }

    boolean advance() {
      if (next == end) {
        return false;
      }
      head = next < spilled ? window.get(next) : get(next);
      next++;
      return true;
    }
  }
}
