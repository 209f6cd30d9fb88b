/** Reading and writing SAS+, version 3: the output format of Fast Downward's translator. */
@NullMarked
package io.highwater.internal.planning.sas;

import org.jspecify.annotations.NullMarked;
