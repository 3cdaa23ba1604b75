#include "ui/export/variables.h"

#include "ui/export/binary.h"
#include "ui/result/histogram.h"
#include "ui/result/table.h"

bool export_is_variable(const Item *item)
{
    return item->key != NULL && item->kind != ITEM_PLOT && item->kind != ITEM_HEAT_MAP &&
           item->kind != ITEM_TREE;
}

static void add_half(Result *variables, const Result *half, const char *prefix)
{
    for (const Item *item = half->first; item != NULL; item = item->next) {
        if (!export_is_variable(item)) {
            continue;
        }
        Item *copy = result_add(variables, item->kind, NULL, NULL);
        *copy = *item;
        copy->next = NULL;
        copy->key = result_text(variables, "%s%s", prefix, item->key);
        if (item->kind == ITEM_HISTOGRAM) {
            copy->kind = ITEM_TABLE;
            copy->table = histogram_table(&item->histogram);
        } else if (item->kind == ITEM_TABLE) {
            json_incref(copy->table.rows);
        } else if (item->kind == ITEM_FIGURE) {
            json_incref(copy->figure.value);
        }
    }
}

Result *export_variables(const Result *present, const Result *pinned)
{
    Result *variables = result_create(present->command);
    variables->caption = present->caption;
    variables->settings = json_incref(present->settings);
    add_half(variables, present, "");
    if (pinned != NULL) {
        add_half(variables, pinned, "pinned_");
        result_add_figure(variables, "pinned_settings", NULL, json_incref(pinned->settings));
    }
    return variables;
}

json_t *export_column(const Table *table, const Column *column)
{
    json_t *values = json_array();
    for (size_t row = 0; row < table_height(table); row++) {
        json_t *cell = table_cell(table, row, column->key);
        json_array_append(values, cell != NULL ? cell : json_null());
    }
    return values;
}

bool export_are_pages(const Result *variables, const Item *member)
{
    bool are_pages = member->kind == ITEM_MATRIX;
    for (const Item *item = variables->first; item != NULL; item = item->next) {
        are_pages &= strcmp(item->key, member->key) != 0 || binary_are_alike(item, member);
    }
    return are_pages;
}
