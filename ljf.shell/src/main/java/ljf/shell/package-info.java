/** The commands: each parses its arguments, calls services and prints. Nothing is exported. */
@NullMarked
package ljf.shell;

import org.jspecify.annotations.NullMarked;
