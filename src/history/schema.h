/* The tables of a history and their version. A version of the format that changes what a row means
 * gets a new number, so that no older program reads it wrongly or writes to it.
 *
 * Version 1 is version 2 with Booleans only, so such a file is read and extended as it stands. */
#ifndef HY_HISTORY_SCHEMA_H
#define HY_HISTORY_SCHEMA_H

#include "history/database.h"

void hy_schema_create(const struct database *database);
/* Fails unless the file is a history of a known version, with its pages intact. */
void hy_schema_check(const struct database *database);
/* Ends the opening transaction with nothing changed, and fails unless a later one can write. */
void hy_schema_try_writing(const struct database *database);

#endif
