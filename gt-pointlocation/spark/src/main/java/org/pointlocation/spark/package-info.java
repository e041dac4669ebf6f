/** Point location as a Spark SQL function. Public API. */
@NullMarked
package org.pointlocation.spark;

import org.jspecify.annotations.NullMarked;
