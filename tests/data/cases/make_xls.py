"""Writes the simulated survey.xls beside this script. Needs xlwt (Debian's python3-xlwt)."""

import datetime
import pathlib

import xlwt

book = xlwt.Workbook(encoding="utf-8")
book.dates_1904 = True
book.add_sheet("notes").write(0, 0, "Simulated")
book.add_str("")
fish = book.add_sheet("Léman")
fish.write_merge(0, 0, 0, 5, "Survey of 2019")
for column, name in enumerate(["Lake", "Age", "TL (mm)", "Mature", "Date", "Remark", "Double"]):
    fish.write(1, column, name)
fish.write_merge(2, 16, 0, 0, "North")
fish.write_merge(17, 31, 0, 0, "琵琶湖")
length = xlwt.easyxf(num_format_str='0.0" mm (dry)"')
date = xlwt.easyxf(num_format_str="dd/mm/yyyy")
for i in range(30):
    row = fish.row(2 + i)
    age = 1 + i % 6
    row.write(1, age)
    row.write(2, 100 + 40 * age + i / 4, length)
    row.write(3, age > 3)
    row.write(4, datetime.date(2019, 6, 1 + i), date)
    # Long enough that the shared texts need continuations, in both widths of letter.
    row.write(5, f"{i}:" + "éж"[i // 20] * 350)
    row.write(6, xlwt.Formula(f"2*B{3 + i}"))
fish.row(4).hidden = True
fish.write(32, 1, 2)
fish.row(32).set_cell_error(2, "#N/A!")
fish.write(32, 0, "North")
book.save(str(pathlib.Path(__file__).with_name("survey.xls")))
