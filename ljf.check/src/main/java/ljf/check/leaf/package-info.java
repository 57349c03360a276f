/** The open leaves of a certificate: their contexts, and how each is closed. Nothing trusts it. */
@NullMarked
package ljf.check.leaf;

import org.jspecify.annotations.NullMarked;
