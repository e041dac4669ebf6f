/** The serve command: a read-only HTTP front on a store file. */
@NullMarked
package org.pointlocation.cli.serve;

import org.jspecify.annotations.NullMarked;
