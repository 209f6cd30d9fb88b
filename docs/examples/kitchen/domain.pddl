; Cooks prepare dishes, bake them and serve them. The oven bakes only while it is fired, and has a few shelves.
(define (domain kitchen)
  (:requirements :typing :durative-actions :numeric-fluents :timed-initial-literals)
  (:types cook dish)
  (:predicates (idle ?c - cook) (ordered ?d - dish) (prepared ?d - dish) (baked ?d - dish) (served ?d - dish)
               (oven-cold) (oven-hot) (guests-seated))
  (:functions (effort ?d - dish) (pace ?c - cook) (baking-time ?d - dish) (free-shelves))

  (:durative-action prepare
    :parameters (?c - cook ?d - dish)
    :duration (= ?duration (/ (effort ?d) (pace ?c)))
    :condition (and (at start (idle ?c)) (at start (ordered ?d)))
    :effect (and (at start (not (idle ?c))) (at start (not (ordered ?d)))
                 (at end (idle ?c)) (at end (prepared ?d))))

  ; The oven is hot only while this runs, so all baking must overlap it.
  (:durative-action fire-oven
    :parameters ()
    :duration (= ?duration 45)
    :condition (at start (oven-cold))
    :effect (and (at start (not (oven-cold))) (at start (oven-hot))
                 (at end (not (oven-hot))) (at end (oven-cold))))

  (:durative-action bake
    :parameters (?d - dish)
    :duration (= ?duration (baking-time ?d))
    :condition (and (at start (prepared ?d)) (at start (>= (free-shelves) 1)) (over all (oven-hot)))
    :effect (and (at start (not (prepared ?d))) (at start (decrease (free-shelves) 1))
                 (at end (increase (free-shelves) 1)) (at end (baked ?d))))

  (:durative-action serve
    :parameters (?c - cook ?d - dish)
    :duration (= ?duration 2)
    :condition (and (at start (idle ?c)) (at start (baked ?d)) (over all (guests-seated)))
    :effect (and (at start (not (idle ?c))) (at start (not (baked ?d)))
                 (at end (idle ?c)) (at end (served ?d)))))
