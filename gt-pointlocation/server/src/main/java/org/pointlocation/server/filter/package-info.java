/** Turns CQL and FES from a client into filters that are safe to run on a layer. */
@NullMarked
package org.pointlocation.server.filter;

import org.jspecify.annotations.NullMarked;
