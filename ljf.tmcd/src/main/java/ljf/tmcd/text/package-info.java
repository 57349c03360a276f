/** The readable format, .tmcd. */
@NullMarked
package ljf.tmcd.text;

import org.jspecify.annotations.NullMarked;
