/** The served store file and its layers, and the change to a file that replaces it. */
@NullMarked
package org.pointlocation.server.layer;

import org.jspecify.annotations.NullMarked;
