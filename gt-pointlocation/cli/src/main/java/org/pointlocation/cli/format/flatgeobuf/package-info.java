/** FlatGeobuf files. */
@NullMarked
package org.pointlocation.cli.format.flatgeobuf;

import org.jspecify.annotations.NullMarked;
