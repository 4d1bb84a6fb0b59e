/* Variable arguments. They lie on the stack below the last named one, and only printf's are promoted. */

#ifndef __STDARG_H
#define __STDARG_H

typedef void *va_list;

/* Braces, as in C18, so that old code may leave out the semicolon. */
#ifdef __MCC18_ISO__
#define va_start(list, last) ((void)((list) = (void *)&(last)))
#else
#define va_start(list, last) { (list) = (void *)&(last); }
#endif

#define va_arg(list, type) (*(type *)((list) = (char *)(list) - sizeof(type)))
#define va_copy(to, from) ((to) = (from))

#ifdef __MCC18_ISO__
#define va_end(list) ((void)(list))
#else
#define va_end(list)
#endif

#endif
