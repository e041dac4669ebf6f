package org.pointlocation.spark;

/** The functions on Spark 3.5, with Scala 2.12. */
class Spark3IT extends ClusterChecks {
  @Override
  Installation installation() throws Exception {
    return Installation.of("spark-3", "2.12");
  }
}
