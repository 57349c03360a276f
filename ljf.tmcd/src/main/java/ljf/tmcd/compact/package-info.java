/** The compact certificate format, {@code .tmcb}, which {@code docs/formats/tmcb.md} defines. */
@NullMarked
package ljf.tmcd.compact;

import org.jspecify.annotations.NullMarked;
