package org.pointlocation.spark;

/** The functions on Spark 4, with Scala 2.13. */
class Spark4IT extends ClusterChecks {
  @Override
  Installation installation() throws Exception {
    return Installation.of("spark-4", "2.13");
  }
}
