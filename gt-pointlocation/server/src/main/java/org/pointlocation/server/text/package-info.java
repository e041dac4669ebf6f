/** Reading and writing XML and JSON so that users' text stays text. */
@NullMarked
package org.pointlocation.server.text;

import org.jspecify.annotations.NullMarked;
