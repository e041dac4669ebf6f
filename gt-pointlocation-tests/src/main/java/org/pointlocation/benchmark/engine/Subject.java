package org.pointlocation.benchmark.engine;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.benchmark.data.QueryPoints;
import org.pointlocation.benchmark.data.Region;

/** A running engine with one layer. The nested interfaces say what else it can do. */
public interface Subject extends AutoCloseable {
  /** Stores and indexes the regions, leaving nothing to be built by the first lookups. */
  void load(List<Region> regions) throws Exception;

  @Override
  default void close() throws IOException, SQLException {}

  /** Answers points in a hot loop. */
  interface Locating extends Subject {
    /** A feature that holds the point, or -1. Where several do, any one will do. */
    int locate(double x, double y);

    /** Reports every feature that holds the point, as {@link #locate} would name it. */
    void locateEach(double x, double y, IntConsumer found);

    /** The region that an answer of {@link #locate} stands for. */
    default int regionNumber(int feature) {
      return feature;
    }
  }

  /** Finds the polygon nearest to a point that is in none. */
  interface Nearing extends Subject {
    /** Builds what only this search needs, once the regions are loaded. */
    default void prepareNearest(List<Region> regions) {}

    /**
     * The nearest region, or its feature if the subject is {@link Locating}. Any of equals will do.
     */
    int nearest(double x, double y) throws Exception;
  }

  /** Answers point queries, reporting the number of each region once it has read the row. */
  interface PointReader extends AutoCloseable {
    void queryPoint(double x, double y, Columns columns, IntConsumer found) throws Exception;

    @Override
    void close() throws IOException, SQLException;
  }

  /** Answers box queries too. */
  interface Querying extends Subject, PointReader {
    @Override
    default void close() throws IOException, SQLException {}

    /** Finds the regions whose geometry meets the box, and reads all their columns. */
    void queryBox(Envelope box, IntConsumer found) throws Exception;
  }

  /** Finds regions by their name. */
  interface Naming extends Subject {
    void indexNames() throws Exception;

    /** Reports the number of each region with the name, once it has read its attributes. */
    void queryName(String name, IntConsumer found) throws Exception;
  }

  /** Counts the points in each region by a join. */
  interface Counting extends Subject {
    void storePoints(QueryPoints points) throws Exception;

    /** The stored points that each of so many regions holds or touches. */
    long[] countPoints(int regions) throws Exception;
  }

  /** Commits changes. */
  interface Editable extends Subject {
    /** Gives a region its new geometry, and returns once that is durable. */
    void update(Region region) throws Exception;

    Geometry geometry(int number) throws Exception;
  }

  /** Keeps its layer in files. */
  interface OnDisk extends Subject {
    long bytes() throws Exception;
  }

  /** What a query reads of each row. */
  enum Columns {
    ATTRIBUTES,
    ALL
  }
}
