/** Point location as Spark SQL functions. Public API. */
@NullMarked
package org.pointlocation.spark;

import org.jspecify.annotations.NullMarked;
