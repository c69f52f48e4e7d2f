testthat::test_check("wold")
