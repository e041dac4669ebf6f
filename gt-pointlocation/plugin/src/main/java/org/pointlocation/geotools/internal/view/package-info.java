/** What a query sees of one layer: a commit, or a commit with a transaction's edits. */
@NullMarked
package org.pointlocation.geotools.internal.view;

import org.jspecify.annotations.NullMarked;
