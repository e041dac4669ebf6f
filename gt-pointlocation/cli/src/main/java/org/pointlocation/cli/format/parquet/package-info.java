/**
 * Parquet files as rows of values, a page of each column at a time. Apache Parquet codes the pages
 * and the footer. Its own file classes are not used, since they need Hadoop and hold a whole row
 * group in memory.
 */
@NullMarked
package org.pointlocation.cli.format.parquet;

import org.jspecify.annotations.NullMarked;
